package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that are read or written together with a file, although the user does not name them. */
public final class SideFiles {
    public static final String MARKERS = ".markers";
    public static final String HEADER = ".header";

    private static final List<String> WAVEFORMS = List.of(".bin", ".waveform");
    private static final String SIGMF_META = ".sigmf-meta";
    private static final String SIGMF_DATA = ".sigmf-data";
    private static final Pattern SIGMF_PART = Pattern.compile("(?is)(.*)\\.sigmf-(meta|data(\\.(gz|xz|bz2))?)");
    private static final String DATASET = "\"core:dataset\"\\s*+:\\s*+\"([^\"]{1,255})\"";
    private static final int MAX_METADATA_CHARS = 64 << 20;
    private static final int WINDOW_CHARS = 64 * 1024;
    // Longer than any match.
    private static final int OVERLAP_CHARS = 4096;

    private SideFiles() {}

    /** By the file's extension. A side file is listed even if it is absent, because creating it would change the signal. */
    public static List<Path> of(Path file) {
        String name = String.valueOf(file.getFileName());
        Matcher sigmf = SIGMF_PART.matcher(name);
        if (sigmf.matches()) {
            return sigmfParts(file, sigmf.group(1));
        }
        // The 89600 VSA describes NAME.bin in NAME.bin.txt, and a BLUE header may have its samples in NAME.det.
        Stream<Path> described = Stream.of(file.resolveSibling(name + ".txt"), withExtension(file, ".det"))
                .filter(side -> !side.equals(file) && Files.isRegularFile(side));
        List<Path> own =
                switch (extension(file)) {
                    case ".bin", ".waveform" -> markersAndHeader(file);
                    case ".c16", ".c8" -> existing(file, List.of(".txt"));
                    default -> List.of();
                };
        return Stream.concat(own.stream(), described.filter(SideFiles::isDescription))
                .toList();
    }

    private static boolean isDescription(Path side) {
        if (extension(side).equals(".det")) {
            return true;
        }
        try {
            return TextInput.readAll(side, 1).matches("(?is).*(XDelta|sample_rate).*");
        } catch (IOException | BadInputException unreadable) {
            return false;
        }
    }

    private static List<Path> sigmfParts(Path file, String stem) {
        Path meta = extension(file).equals(SIGMF_META) ? file : file.resolveSibling(stem + SIGMF_META);
        Stream<Path> packed = Stream.of(".gz", ".xz", ".bz2")
                .map(packing -> file.resolveSibling(stem + SIGMF_DATA + packing))
                .filter(Files::isRegularFile);
        return Stream.of(Stream.of(meta, file.resolveSibling(stem + SIGMF_DATA)), packed, dataset(meta).stream())
                .flatMap(parts -> parts)
                .filter(part -> !part.equals(file))
                .toList();
    }

    /** The marker and header files of a waveform that is sent or fetched, whatever its extension. */
    public static List<Path> markersAndHeader(Path waveform) {
        return List.of(withExtension(waveform, MARKERS), withExtension(waveform, HEADER));
    }

    /** The existing waveforms that use this marker or header file. */
    static List<Path> waveformsUsing(Path side) {
        return isMarkersOrHeader(side) ? existing(side, WAVEFORMS) : List.of();
    }

    static boolean isMarkersOrHeader(Path file) {
        return extension(file).equals(MARKERS) || extension(file).equals(HEADER);
    }

    /** True for a waveform in the generator's format, its markers and its header. */
    public static boolean isPartOfWaveform(Path file) {
        return WAVEFORMS.contains(extension(file)) || isMarkersOrHeader(file);
    }

    public static Path withExtension(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        return file.resolveSibling(name.substring(0, dot(name)) + extension);
    }

    private static List<Path> existing(Path file, List<String> extensions) {
        return extensions.stream()
                .flatMap(extension -> Stream.of(extension, extension.toUpperCase(Locale.ROOT)))
                .map(extension -> withExtension(file, extension))
                .filter(Files::isRegularFile)
                .toList();
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(dot(name)).toLowerCase(Locale.ROOT);
    }

    private static int dot(String name) {
        return name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    }

    /** SigMF metadata may name a data file of any name. */
    private static Optional<Path> dataset(Path meta) {
        if (!Files.isRegularFile(meta)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(meta);
                Reader text = TextInput.decode(in)) {
            return findDataset(text).map(meta::resolveSibling);
        } catch (IOException | InvalidPathException unreadable) {
            // The reader of the recording reports it.
            return Optional.empty();
        }
    }

    /** Searches in overlapping windows, so that long metadata takes no more memory than short. */
    private static Optional<String> findDataset(Reader text) throws IOException {
        Pattern dataset = Pattern.compile(DATASET);
        CharBuffer window = CharBuffer.allocate(WINDOW_CHARS);
        boolean ended = false;
        for (long searched = 0; !ended && searched < MAX_METADATA_CHARS; searched += WINDOW_CHARS - OVERLAP_CHARS) {
            while (window.hasRemaining() && !ended) {
                ended = text.read(window) < 0;
            }
            Matcher found = dataset.matcher(window.flip());
            if (found.find()) {
                return Optional.of(found.group(1));
            }
            window.position(Math.max(0, window.limit() - OVERLAP_CHARS)).compact();
        }
        return Optional.empty();
    }
}
