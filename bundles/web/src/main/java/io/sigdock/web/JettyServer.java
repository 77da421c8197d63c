package io.sigdock.web;

import io.sigdock.api.BadInputException;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.servlet.runtime.HttpServiceRuntime;

/** Felix's Jetty, which the launcher starts with no port open. */
record JettyServer(ManagedService settings, BundleContext context) {
    /** Tries the port first, because Jetty only logs why it cannot listen. */
    static void check(LabOptions options) {
        try (ServerSocket trial = new ServerSocket()) {
            trial.bind(options.address());
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot listen on port " + options.address().getPort() + " of "
                            + options.address().getHostString() + ": " + MessageText.reason(e)
                            + ". Choose another with --port or --bind.",
                    e);
        }
        options.keyStore().ifPresent(file -> {
            try {
                KeyStore keys = KeyStore.getInstance(
                        file.toFile(), options.keyStorePassword().toCharArray());
                for (String alias : Collections.list(keys.aliases())) {
                    if (keys.isKeyEntry(alias)) {
                        return;
                    }
                }
                throw new IOException("it holds no private key");
            } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
                throw new BadInputException(
                        "Cannot use " + file + " for TLS: " + MessageText.reason(e)
                                + ". Check the file, and its password in SIGDOCK_TLS_PASSWORD.",
                        e);
            }
        });
    }

    URI start(LabOptions options) {
        InetAddress host = options.address().getAddress();
        boolean tls = options.keyStore().isPresent();
        String port = options.address().getPort() == 0
                ? "*"
                : Integer.toString(options.address().getPort());
        Map<String, Object> values = new HashMap<>(Map.of(
                "org.apache.felix.http.host",
                host.getHostAddress(),
                "org.apache.felix.http.enable",
                !tls,
                "org.apache.felix.https.enable",
                tls,
                tls ? "org.osgi.service.http.port.secure" : "org.osgi.service.http.port",
                port,
                "org.apache.felix.http.jetty.sendServerHeader",
                false));
        options.keyStore()
                .ifPresent(file -> values.putAll(Map.of(
                        "org.apache.felix.https.keystore",
                        file.toAbsolutePath().toString(),
                        "org.apache.felix.https.keystore.type",
                        "PKCS12",
                        "org.apache.felix.https.keystore.password",
                        options.keyStorePassword())));
        update(values);
        Object chosen = Optional.ofNullable(context.getServiceReference(HttpServiceRuntime.class))
                .map(runtime ->
                        runtime.getProperty(tls ? "org.osgi.service.http.port.secure" : "org.osgi.service.http.port"))
                .orElseThrow(
                        () -> new BadInputException("The web server did not start. 'sigdock bundles' may tell why."));
        String shown = (host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host).getHostAddress();
        return URI.create((tls ? "https://" : "http://") + (shown.contains(":") ? "[" + shown + "]" : shown) + ":"
                + chosen + "/");
    }

    void stop() {
        update(Map.of("org.apache.felix.http.enable", false));
    }

    private void update(Map<String, Object> values) {
        try {
            settings.updated(FrameworkUtil.asDictionary(values));
        } catch (ConfigurationException e) {
            throw new IllegalStateException("Jetty refused its settings", e);
        }
    }
}
