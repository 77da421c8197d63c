package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.lab.LabOptions;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Web;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;

/** TLS, which depends on the settings of Felix's Jetty. */
class TlsIT extends Bench {
    @Test
    void tlsServesWithAKeyStore() throws Exception {
        Path keys = folder.resolve("keys.p12");
        Child.start(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        split(
                                "-genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -storepass secret -keystore"),
                        keys)
                .finish()
                .succeeded();
        assertThatThrownBy(() -> new Web(dock, LabOptions.DEFAULT.withTls(keys, "wrong")))
                .hasMessageContaining("password");
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keys.toFile(), "secret".toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        try (Web web = new Web(dock, LabOptions.DEFAULT.withTls(keys, "secret"))) {
            assertThat(web.server.url()).hasScheme("https");
            assertThat(HttpClient.newBuilder()
                            .sslContext(context)
                            .build()
                            .send(
                                    HttpRequest.newBuilder(web.server.url().resolve("metrics"))
                                            .build(),
                                    HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("sigdock_pages 0");
        }
    }
}
