package io.sigdock.simulator.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.support.MessageText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The LXI identification page, and nothing else. */
public final class WebServer {
    private static final int MAX_REQUEST = 8192;
    private static final int PATIENCE_MILLIS = 5000;

    private WebServer() {}

    public static void serve(Socket client, Identity identity, List<Address> addresses) throws IOException {
        client.setSoTimeout(PATIENCE_MILLIS);
        InputStream in = new BufferedInputStream(client.getInputStream());
        StringBuilder request = new StringBuilder();
        for (int c = 0; c >= 0 && request.indexOf("\r\n\r\n") < 0 && request.length() < MAX_REQUEST; ) {
            c = in.read();
            request.append((char) c);
        }
        boolean found = request.indexOf("GET /lxi/identification ") == 0;
        byte[] body = (found ? page(identity, addresses) : "").getBytes(UTF_8);
        OutputStream out = client.getOutputStream();
        out.write(("HTTP/1.1 " + (found ? "200 OK" : "404 Not Found") + "\r\nContent-Type: text/xml\r\nContent-Length: "
                        + body.length + "\r\nConnection: close\r\n\r\n")
                .getBytes(UTF_8));
        out.write(body);
    }

    private static String page(Identity identity, List<Address> addresses) {
        return String.format(
                Locale.ROOT,
                """
            <?xml version="1.0" encoding="UTF-8"?>
            <LXIDevice xmlns="http://www.lxistandard.org/InstrumentIdentification/1.0">
              <Manufacturer>%s</Manufacturer>
              <Model>%s</Model>
              <SerialNumber>%s</SerialNumber>
              <FirmwareRevision>%s</FirmwareRevision>
              <Interface>%s</Interface>
            </LXIDevice>
            """,
                escaped(identity.maker()),
                escaped(identity.model()),
                escaped(identity.serialNumber()),
                escaped(identity.firmware()),
                addresses.stream()
                        .filter(address -> !address.scheme().equals("telnet"))
                        .map(address -> "<InstrumentAddressString>" + address + "</InstrumentAddressString>")
                        .collect(Collectors.joining()));
    }

    private static String escaped(String text) {
        return MessageText.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
