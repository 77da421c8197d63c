package io.sigdock.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.Fuzz;
import io.sigdock.api.sweep.SweepLists;
import io.sigdock.api.table.TableOptions;
import io.sigdock.generator.list.SweepListReader;
import io.sigdock.spreadsheet.XlsxReader;
import io.sigdock.support.table.TableFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A sweep list in a workbook. Each line of the input is one XML part, so that damage gets past the zip's checksums. */
class WorkbookFuzzTest extends Fuzz {
    private static final List<String> PARTS = List.of(
            "[Content_Types].xml", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/f.xml", "xl/s.xml", "xl/a.xml");
    private static final String TYPE = "ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final SweepLists lists = new SweepListReader(new TableFiles(XlsxReader::new));
    private final Path file =
            Files.createTempFile(Path.of(System.getProperty("checkout"), "fuzz/target"), "list", ".xlsx");

    WorkbookFuzzTest() throws IOException {}

    @Override
    protected List<byte[]> seeds() {
        return texts(
                String.join(
                        "\n",
                        "<Types><Override PartName='/xl/s.xml' " + TYPE
                                + "sharedStrings+xml'/><Override PartName='/xl/f.xml' " + TYPE
                                + "styles+xml'/></Types>",
                        "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='A' r:id='a'/></sheets></workbook>",
                        "<styleSheet><numFmt numFmtId='164' formatCode='[>=1000]0.0,\"GHz\";0\"MHz\"'/><cellXfs><xf numFmtId='164'/></cellXfs></styleSheet>",
                        "<sst><si><t>Frequency</t></si><si><r><t>Power </t></r><r><t>(dBm)</t></r></si></sst>",
                        "<worksheet><sheetData><row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' t='s'><v>1</v></c></row>"
                                + "<row r='2' hidden='1'><c r='A2' s='0'><v>1500</v></c><c r='B2'><f>A2-1520</f><v>-20</v></c></row></sheetData></worksheet>"));
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        List<String> parts = List.of(new String(data, ISO_8859_1).split("\n", PARTS.size()));
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int n = 0; n < parts.size(); n++) {
                zip.putNextEntry(new ZipEntry(PARTS.get(n)));
                zip.write(parts.get(n).getBytes(ISO_8859_1));
            }
        }
        lists.read(file, TableOptions.DEFAULT.withListener(note -> {}));
    }
}
