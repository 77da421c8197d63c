package io.sigdock.waveform.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.support.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the files of a tar archive where they lie. Nothing is unpacked, so no name can lead anywhere. */
final class Tar {
    private static final int BLOCK = 512;
    private static final int MAX_ENTRIES = 10_000;
    private static final Pattern PAX_PATH = Pattern.compile("(?m)^\\d+ path=(.*)$");

    private Tar() {}

    static Map<String, Region> entries(Path file) throws IOException {
        Map<String, Region> entries = new LinkedHashMap<>();
        Region rest = Region.of(file);
        String longName = "";
        for (int count = 0; rest.length() > 0 && count < MAX_ENTRIES; count++) {
            ByteBuffer header = rest.first(BLOCK, "a tar header").head(BLOCK);
            if (header.get(0) == 0) {
                break;
            }
            String size = field(header, 124, 12).strip();
            if (!size.matches("[0-7]+")) {
                throw new BadInputException(
                        file + " is not a plain tar archive, or is damaged. If it is compressed, uncompress it first.");
            }
            String name = longName.isEmpty() ? field(header, 0, 100) : longName;
            Region content = rest.inner(BLOCK, 0).first(Long.parseLong(size, 8), Words.excerpt(name));
            longName = switch (header.get(156)) {
                case 'L' -> content.text(1).replace("\0", "");
                case 'x' ->
                    PAX_PATH.matcher(content.text(1))
                            .results()
                            .map(path -> path.group(1))
                            .findFirst()
                            .orElse("");
                default -> "";
            };
            String base = name.substring(name.lastIndexOf('/') + 1);
            // macOS adds a hidden twin to each file.
            if ((header.get(156) == '0' || header.get(156) == 0) && !base.startsWith("._")) {
                entries.put(entries.containsKey(base) ? name : base, content);
            }
            rest = rest.inner(BLOCK + (content.length() + BLOCK - 1) / BLOCK * BLOCK, 0);
        }
        return entries;
    }

    private static String field(ByteBuffer header, int offset, int length) {
        return UTF_8.decode(header.slice(offset, length)).toString().replaceFirst("(?s)\0.*", "");
    }
}
