package io.sigdock.spreadsheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.table.Workbooks;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs with a heap of 256 MB. */
class XlsxReaderTest {
    private static final String ONE_CELL = "<row r='1'><c r='A1' t='s'><v>0</v></c></row>";

    @TempDir
    Path folder;

    /** The shared strings are {@code start}, then {@code repeated} so many times. */
    private Path workbook(String rows, String start, String repeated, int times) throws IOException {
        Path file = folder.resolve("a.xlsx");
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='A' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
                "xl/a.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(1);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
            zip.putNextEntry(new ZipEntry("xl/s.xml"));
            zip.write(start.getBytes(UTF_8));
            byte[] bytes = repeated.getBytes(UTF_8);
            for (int n = 0; n < times; n++) {
                zip.write(bytes);
            }
            zip.write("</sst>".getBytes(UTF_8));
        }
        return file;
    }

    private static List<Workbooks.Row> rows(Path file) {
        return new XlsxReader().read(file, name -> true).get(0).rows();
    }

    private static void assertRefused(Path file, String complaint) {
        assertThatThrownBy(() -> rows(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void anyNumbersReadBackInTheirCells() throws IOException {
        Random random = new Random(8);
        List<BigDecimal> numbers = random.longs(500, -999_999_999_999L, 999_999_999_999L)
                .mapToObj(n -> BigDecimal.valueOf(n, random.nextInt(20)).stripTrailingZeros())
                .toList();
        String xml = numbers.stream()
                .map(number -> "<row><c/><c><v>" + new BigDecimal(number.doubleValue()) + "</v></c></row>")
                .collect(Collectors.joining());
        assertThat(rows(workbook(xml, "<sst>", "", 0)))
                .isEqualTo(IntStream.range(0, numbers.size())
                        .mapToObj(n -> new Workbooks.Row(
                                n + 1, false, List.of("", numbers.get(n).toPlainString())))
                        .toList());
    }

    @Test
    void aZipBombIsRefusedWhateverSizeItStates() throws IOException {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L << 20);
        Path file = workbook(ONE_CELL, "<sst><si><t>a</t></si>", "<!--" + "a".repeat(100_000) + "-->", 3000);
        assertRefused(file, "64 MiB when unpacked");

        byte[] bytes = Files.readAllBytes(file);
        int lastHeader = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(lastHeader + 24, 100);
        assertRefused(Files.write(file, bytes), "64 MiB when unpacked");
    }

    @Test
    void hugeSharedStringsAreRefused() throws IOException {
        assertRefused(workbook(ONE_CELL, "<sst><si><t>", "a".repeat(1 << 20), 60), "bytes in one XML tag or text");
        assertRefused(workbook(ONE_CELL, "<sst>", "<si/>".repeat(1000), 12_000), "<si>");
        assertRefused(
                workbook(ONE_CELL, "<sst>", "<si><t>" + "a".repeat(30_000) + "</t></si>", 2000),
                "16,000,000 characters");
    }

    @Test
    void smallFilesThatAskForMuchMemoryAreRefused() throws IOException {
        assertRefused(workbook(ONE_CELL.replace(">0<", ">2000000000<"), "<sst>", "<si/>", 1), "damaged");
        assertRefused(workbook("<row><c r='ZZZZZZ1'><v>1</v></c></row>", "<sst>", "", 0), "16,384 columns");
        assertRefused(workbook("<row><c r='XFD1'><v>1</v></c></row>".repeat(10_000), "<sst>", "", 0), "500,000 cells");
    }

    @Test
    void entitiesAreNotExpanded() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        assertRefused(
                workbook(
                        ONE_CELL,
                        "<!DOCTYPE sst [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><sst><si><t>&e;</t></si>",
                        "",
                        0),
                "declares XML entities");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        General                                      | 868.1   | 868.1
        '#,##0.00_);[Red](#,##0.00)'                 | -1234.567 | -1234.567
        0.0 "MHz"                                    | 100     | 100 MHz
        General\\ \\d\\B\\m                          | -20     | -20 dBm
        0.00E+00" Hz"                                | 1e9     | 1000000000 Hz
        0.0,," MHz"                                  | 1.5e9   | 1500 MHz
        [>=1000000]0,,"MHz";[>=1000]0,"kHz";0"Hz"    | 2500    | 2.5 kHz
        0%                                           | 0.5     | 50%
        mm:ss                                        | 0.25    | date or time 0.25
        \\-0" dBm"                                   | 20      | 20, shown with a minus sign
        """)
    void aFormatCountsWhereItChangesTheMeaning(String code, double value, String text) {
        assertThat(new NumberFormatCode(code).show(value)).isEqualTo(text);
    }
}
