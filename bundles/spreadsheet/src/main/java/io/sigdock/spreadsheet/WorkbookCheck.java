package io.sigdock.spreadsheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Streams through a workbook and checks its sizes first, because fastexcel allocates whatever a file asks for. */
final class WorkbookCheck {
    static final int MAX_TEXT = 16_000_000;

    private static final int MAX_MEBIBYTES = 64;
    private static final long MAX_BYTES = (long) MAX_MEBIBYTES << 20;
    private static final int MAX_PARTS = 10_000;
    private static final int MAX_TOKEN_BYTES = 1 << 20;
    private static final int MAX_CELL_TEXT = 100_000;
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_SHARED_STRINGS = 1_000_000;
    private static final int MAX_NAMES = 10_000;
    private static final int MAX_DEPTH = 100;
    /** The elements that the library keeps in memory. */
    private static final Map<String, Integer> MAX_ELEMENTS =
            Map.of("si", MAX_SHARED_STRINGS, "sheet", 1000, "xf", 200_000, "numFmt", 10_000, "Relationship", 200_000);

    private static final Pattern CELL_ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d{1,7}");

    private final Path file;
    private final XMLInputFactory factory = new InputFactoryImpl();
    private final Map<String, Integer> counts = new HashMap<>();
    private long unpacked;
    private long tokenStart;
    private long text;
    private int cellText;
    private int cellsInRow;
    private int arrayFormulas;
    private boolean inSharedCell;
    private final StringBuilder sharedIndex = new StringBuilder();
    private long lastSharedIndex = -1;
    private boolean asksForCalculation;

    private WorkbookCheck(Path file) {
        this.file = file;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    static WorkbookCheck run(Path file) throws IOException {
        WorkbookCheck check = new WorkbookCheck(file);
        check.requireUnpacked(Files.size(file));
        // This counts the parts without making an object of each.
        try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(file.toFile(), ISO_8859_1)) {
            check.require(zip.size(), MAX_PARTS, "parts");
        }
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (zip.getEntry("xl/workbook.bin") != null || zip.getEntry("content.xml") != null) {
                throw new BadInputException(
                        file + " is an .xlsb or .ods workbook, which sigdock does not read. Save it as .xlsx or .csv.");
            }
            // The stated sizes give a quick refusal. They can be wrong, so the bytes are counted too.
            check.requireUnpacked(parts.stream()
                    .mapToLong(part -> Math.min(MAX_BYTES + 1, part.getSize()))
                    .sum());
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = check.new CountingStream(zip.getInputStream(part))) {
                    check.scan(in);
                }
            }
        }
        if (check.lastSharedIndex >= check.counts.getOrDefault("si", 0)) {
            throw new IOException("A cell refers to a shared string that is missing.");
        }
        return check;
    }

    boolean hasStyles() {
        return counts.containsKey("styleSheet");
    }

    /** Whether the workbook asks to be calculated when it is opened, because its writer did not. */
    boolean asksForCalculation() {
        return asksForCalculation;
    }

    private void scan(InputStream in) throws IOException {
        tokenStart = unpacked;
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            int depth = 0;
            while (xml.hasNext()) {
                tokenStart = unpacked;
                switch (xml.next()) {
                    case XMLStreamConstants.START_ELEMENT -> {
                        require(++depth, MAX_DEPTH, "levels of XML");
                        start(xml);
                    }
                    case XMLStreamConstants.END_ELEMENT -> {
                        depth--;
                        end(xml.getLocalName());
                    }
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> characters(xml.getText());
                    case XMLStreamConstants.DTD ->
                        throw new BadInputException(file + " declares XML entities, which no spreadsheet program"
                                + " does. Save it again as .xlsx or .csv.");
                    default -> {}
                }
            }
        } catch (XMLStreamException e) {
            // Pictures are no XML, and the library stops at the same place in a damaged sheet.
            tokenStart = Long.MAX_VALUE;
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void start(XMLStreamReader xml) {
        String name = xml.getLocalName();
        require(
                counts.merge(name, 1, Integer::sum),
                MAX_ELEMENTS.getOrDefault(name, Integer.MAX_VALUE),
                "XML elements <" + name + ">");
        for (int n = 0; n < xml.getAttributeCount(); n++) {
            counts.putIfAbsent(xml.getAttributeLocalName(n), 0);
        }
        require(counts.size(), MAX_NAMES, "XML names");
        switch (name) {
            case "row" -> cellsInRow = 0;
            case "c" -> {
                String address = xml.getAttributeValue(null, "r");
                boolean valid = address == null || CELL_ADDRESS.matcher(address).matches();
                require(valid ? ++cellsInRow : Long.MAX_VALUE, MAX_COLUMNS, "columns");
                inSharedCell = "s".equals(xml.getAttributeValue(null, "t"));
                sharedIndex.setLength(0);
            }
            case "f" ->
                require(
                        "array".equals(xml.getAttributeValue(null, "t")) ? ++arrayFormulas : 0,
                        MAX_NAMES,
                        "array formulas");
            case "calcPr" ->
                asksForCalculation =
                        List.of("1", "true").contains(String.valueOf(xml.getAttributeValue(null, "fullCalcOnLoad")));
            default -> {}
        }
    }

    private void end(String name) {
        if (inSharedCell && name.equals("v") && !sharedIndex.isEmpty()) {
            lastSharedIndex = Math.max(
                    lastSharedIndex, Long.parseLong(sharedIndex.toString().strip()));
        }
        if (name.equals("f")) {
            sharedIndex.setLength(0);
        } else if (!name.equals("t") && !name.equals("r") && !name.equals("rPr")) {
            inSharedCell &= !name.equals("c") && !name.equals("v");
            cellText = 0;
        }
    }

    private void characters(String characters) {
        // The blanks that indent XML are not kept.
        text += characters.isBlank() ? 0 : characters.length();
        cellText += characters.length();
        require(text, MAX_TEXT, "characters");
        require(cellText, MAX_CELL_TEXT, "characters in a cell");
        if (inSharedCell) {
            sharedIndex.append(characters.strip());
        }
    }

    private void requireUnpacked(long bytes) {
        if (bytes > MAX_BYTES) {
            throw tooLarge(MAX_MEBIBYTES + " MiB when unpacked");
        }
    }

    private void require(long count, long most, String what) {
        if (count > most) {
            throw tooLarge(MessageText.count(most) + " " + what);
        }
    }

    private BadInputException tooLarge(String limit) {
        return new BadInputException(file + " has more than the limit of " + limit
                + ". Copy the table into a new workbook, or save it as .csv.");
    }

    private final class CountingStream extends FilterInputStream {
        CountingStream(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            unpacked += Math.max(0, count);
            requireUnpacked(unpacked);
            require(unpacked - tokenStart, MAX_TOKEN_BYTES, "bytes in one XML tag or text");
            return count;
        }
    }
}
