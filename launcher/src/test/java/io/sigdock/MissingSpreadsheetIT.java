package io.sigdock;

import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Workbooks that cannot be read, also in a profile without the bundle {@code spreadsheet}. */
class MissingSpreadsheetIT extends Bench {
    private static final String MXG = "SIM::N5182A";

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Outcome sweep(String name, String options) {
        return sigdock("sweep", MXG, "--list", folder.resolve(name), split(options));
    }

    @Test
    void otherWorkbooksAndTheMissingBundleAreNamed() throws IOException {
        Files.write(folder.resolve("a.xls"), new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0});
        sweep("a.xls", "").failed(2, "(.xls)", "Save it as .xlsx");
        file("a.ods", "PK\3\4 mimetypeapplication/vnd.oasis.opendocument.spreadsheet");
        sweep("a.ods", "").failed(2, "(.ods)", "Save it as .xlsx");
        Path cut = file("a.xlsx", "PK\3\4");
        sweep("a.xlsx", "").failed(2, "is damaged");

        Files.writeString(Files.createDirectory(folder.resolve("profiles")).resolve("small.txt"), "generator\ncli\n");
        try (Sigdock small = builder().profile("small").start()) {
            Outcome.of(small, "sweep", MXG, "--list", cut).failed(2, "a.xlsx needs the bundle spreadsheet");
        }
    }
}
