package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.fixture.Checkout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Makes altered copies of the shipped bundles. */
final class Jars {
    private Jars() {}

    static byte[] shipped(String name) throws IOException {
        return Files.readAllBytes(Checkout.bundle(name));
    }

    static byte[] withHeader(String name, String header, String value) throws IOException {
        return altered(
                name,
                "MANIFEST.MF",
                text -> text.replaceAll("(?m)^" + header + ":.*\\R( .*\\R)*", "")
                                .strip() + "\r\n" + header + ": " + value + "\r\n");
    }

    /** Changes the entries whose names end so, with one character for each byte. */
    static byte[] altered(String name, String ending, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(Checkout.bundle(name)));
                ZipOutputStream out = new ZipOutputStream(jar)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                String content = new String(in.readAllBytes(), ISO_8859_1);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().endsWith(ending) ? change.apply(content) : content).getBytes(ISO_8859_1));
            }
        }
        return jar.toByteArray();
    }
}
