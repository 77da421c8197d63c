package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sigdock.api.Dock;
import io.sigdock.api.lab.LabController;
import io.sigdock.api.lab.LabOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A client of a lab controller in this process. */
final class Web implements AutoCloseable {
    final LabController.Server server;
    private final URI url;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, String body) {
        JsonObject json() {
            assertThat(status).as(body).isEqualTo(200);
            return JsonParser.parseString(body).getAsJsonObject();
        }

        void refused(int expected, String complaint) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(JsonParser.parseString(body)
                            .getAsJsonObject()
                            .get("error")
                            .getAsString())
                    .contains(complaint);
        }
    }

    Web(Dock dock, LabOptions options) {
        server = dock.service(LabController.class).serve(options);
        url = server.url();
    }

    /** For a controller in another process, which this client does not close. */
    Web(URI url) {
        server = null;
        this.url = url;
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** JSON may be written with apostrophes. */
    Answer send(String methodAndPath, Object body, String... headers) throws Exception {
        String[] parts = methodAndPath.split(" ");
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(parts[1]))
                .method(
                        parts[0],
                        body instanceof Path file
                                ? HttpRequest.BodyPublishers.ofFile(file)
                                : HttpRequest.BodyPublishers.ofString(
                                        body.toString().replace('\'', '"')));
        HttpResponse<String> response = client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString(ISO_8859_1));
        return new Answer(response.statusCode(), response.body());
    }

    Answer get(String path, String... headers) throws Exception {
        return send("GET " + path, "", headers);
    }

    /** For what an HTTP library will not send. */
    String raw(String request) throws IOException {
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.getOutputStream()
                    .write((request.replace("\n", "\r\n") + "\r\nConnection: close\r\n\r\n").getBytes(ISO_8859_1));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1)).readLine();
        }
    }

    Stream<String> events() throws Exception {
        return client.send(
                        HttpRequest.newBuilder(url.resolve("api/events")).build(), HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    void awaitText(String path, String text) throws Exception {
        Await.until(path + " has " + text, () -> get(path).body().contains(text));
    }

    @Override
    public void close() {
        server.close();
    }
}
