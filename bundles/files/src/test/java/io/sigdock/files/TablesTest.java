package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.table.Workbooks;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as analyzers and spreadsheets write them, from the file to the wire. */
class TablesTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";
    private static final String TWO_POINTS = "2 points, 100 MHz to 1 GHz, -30 dBm to -20 dBm";

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Outcome flatness(Path file, String options) {
        return sigdock("data", "flatness", MXG, "cable", file, split(options), "--trace", folder.resolve("trace.txt"));
    }

    private List<String> pairs() throws IOException {
        return trace('>').stream()
                .flatMap(message -> Stream.of(message.split(";")))
                .filter(unit -> unit.startsWith(":CORR:FLAT:PAIR "))
                .map(unit -> unit.substring(unit.indexOf(' ') + 1))
                .toList();
    }

    private Outcome sweep(String name, String options) {
        return sigdock("sweep", MXG, "--list", folder.resolve(name), split(options));
    }

    private JsonObject writeWorkbooks() throws Exception {
        Peers.require(
                "python3-openpyxl and python3-xlsxwriter", "/usr/bin/python3", "-c", "import openpyxl, xlsxwriter");
        return Peers.python("write_workbooks.py", folder).finish().json();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Freq(Hz),S11 Log Mag(dB),S21 Log Mag(dB)\n100000000,-32,-1\n3000000000,-22,-6\n",
                "Freq(Hz),S21 Lin Mag(U)\n100000000,0.891251\n3000000000,0.501187\n",
                "! FILETYPE CSV\n! DATA Freq,S21\n! FREQ UNIT Hz\n! DATA UNIT dB\nBEGIN\n100000000,-1\n3000000000,-6\nEND\n"
            })
    void theCorrectionsComeFromS21(String text) throws IOException {
        assertThat(flatness(file("a.csv", text), "").succeeded().err())
                .contains("+1.00 to +6.00 dB, from 100 MHz to 3 GHz");
        assertThat(pairs()).containsExactly("100000000,1.00", "3000000000,6.00");
    }

    @Test
    void anImplausibleCorrectionNeedsForceOrABand() throws IOException {
        Path cable = file("a.s2p", "# GHz S DB R 50\n1 0 0 -2 0 0 0 0 0\n2 0 0 -28 0 0 0 0 0\n40 0 0 -90 0 0 0 0 0\n");
        flatness(cable, "").failed(2, "+2.00 to +28.00 dB", "spread of more than 25 dB", "--force");
        assertOnlyAsked();
        assertThat(flatness(cable, "--force").succeeded().err()).contains("1 of the 3 points are left out");
        assertThat(pairs()).containsExactly("1000000000,2.00", "2000000000,28.00");
        flatness(cable, "--start 500MHz --stop 1.5GHz").succeeded();
        assertThat(pairs()).containsExactly("1000000000,2.00");
    }

    @Test
    void anAttenuatorDrawsAWarningAndWhatMayBeAReturnLossIsRefused() throws IOException {
        flatness(file("a.csv", "Frequency,Magnitude (dB)\n1e9,-22\n2e9,-32\n"), "")
                .failed(2, "return loss", "--as");
        assertThat(flatness(file("a.csv", "Frequency,Loss (dB)\n1e9,30.5\n2e9,32\n"), "")
                        .succeeded()
                        .err())
                .contains("warning: the corrections are +30.50 to +32.00 dB");
        assertThat(pairs()).containsExactly("1000000000,30.50", "2000000000,32.00");
    }

    @Test
    void thinningSaysWhatItCosts() throws IOException {
        String rows = IntStream.range(0, 3201)
                .mapToObj(n -> (1000 + n) + "," + (n == 1 ? 4 : 1) + "\n")
                .collect(Collectors.joining());
        assertThat(flatness(file("a.csv", rows), "--unit MHz").succeeded().err())
                .contains("1,601 of the 3,201 points", "up to 3.00 dB");
    }

    @Test
    void bitsAsTextUnderAnotherNameGetAWarning() throws IOException {
        Path bits = file("bits.csv", "0,1,1\n");
        assertThat(sigdock("data", "bit", "SIM::E4438C", "a", bits).succeeded().err())
                .contains("--text");
        assertThat(sigdock("data", "bit", "SIM::E4438C", "a", bits, "--text", "--json")
                        .json()
                        .get("bits")
                        .getAsInt())
                .isEqualTo(3);
    }

    @Test
    void everyCellIsWhatOpenpyxlReads() throws Exception {
        JsonObject expected = writeWorkbooks();
        List<Workbooks.Sheet> sheets = dock.service(Workbooks.class).read(folder.resolve("cells.xlsx"), name -> true);
        assertThat(sheets).extracting(Workbooks.Sheet::name).containsExactly("First", "Second");
        for (Workbooks.Sheet sheet : sheets) {
            assertThat(sheet.rows().stream().map(Workbooks.Row::cells).toList())
                    .isEqualTo(expected.getAsJsonArray(sheet.name()).asList().stream()
                            .map(row -> row.getAsJsonArray().asList().stream()
                                    .map(TablesTest::text)
                                    .toList())
                            .toList());
        }
    }

    private static String text(JsonElement cell) {
        if (cell.isJsonNull()) {
            return "";
        }
        return cell.getAsJsonPrimitive().isNumber()
                ? cell.getAsBigDecimal().stripTrailingZeros().toPlainString()
                : cell.getAsString();
    }

    @Test
    void workbooksAreReadOrRefusedWithTheCause() throws Exception {
        writeWorkbooks();
        assertThat(sweep("list.xlsx", "").succeeded().err()).contains(TWO_POINTS);
        assertThat(sweep("calculated.xlsx", "").succeeded().err()).contains(TWO_POINTS);
        assertThat(sweep("report.xlsx", "").succeeded().err())
                .contains(TWO_POINTS, "left out: 'Cover', 'Old' (hidden)", "hidden rows");
        sweep("two.xlsx", "").failed(2, "'Day', 'Night'", "--sheet");
        assertThat(sweep("two.xlsx", "--sheet night").succeeded().err()).contains(TWO_POINTS, "left out: 'Day'");
        sweep("formula.xlsx", "").failed(2, "row 3", "no stored result");
        sweep("placeholder.xlsx", "").failed(2, "row 3", "no stored result");
        sweep("error.xlsx", "").failed(2, "row 3", "#DIV/0!");
        sweep("date.xlsx", "").failed(2, "row 3", "date or time");
        sweep("percent.xlsx", "").failed(2, "'50%'");
        flatness(folder.resolve("cable.xlsx"), "--sheet 1").failed(2, "reflection");
        flatness(folder.resolve("cable.xlsx"), "--sheet S21").succeeded();
        assertThat(pairs()).containsExactly("100000000,1.00", "3000000000,6.00");
    }
}
