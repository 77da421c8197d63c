package io.sigdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.support.OverwritePolicy;
import io.sigdock.support.SideFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The local files of one command. Each is checked against the others before anything is opened for writing. */
final class CommandFiles {
    private static final byte[] TRACE_START = "# sigdock trace, version".getBytes(UTF_8);
    private static final int TRACE_TIME_WIDTH = 12;

    private final Path config;
    private final OverwritePolicy policy = new OverwritePolicy();
    // The trace is opened first and overwrites in place, so it is also checked against files that the command only
    // might use.
    private final OverwritePolicy againstTrace = new OverwritePolicy();
    private boolean traces;
    private boolean keepsConfig;

    CommandFiles(Path config) {
        this.config = config;
    }

    /** Any word may name a file, so this also covers a command that declares none of its files. */
    void traces(Path trace, List<String> words) {
        writes(trace);
        againstTrace.writes(trace);
        traces = true;
        // An earlier trace may well have the name of an instrument or a waveform.
        if (Files.isRegularFile(trace) && !isTrace(trace)) {
            againstTrace.keeps(Path.of("/dev/stdin"), "the input");
            words.stream()
                    .flatMap(word -> Stream.of(word, word.substring(word.indexOf('=') + 1)))
                    .flatMap(word -> existing(word).stream())
                    .forEach(file -> spareFromTrace(file, "the argument"));
        }
    }

    void reads(Path input) {
        policy.reads(input);
        spareFromTrace(input, "the input");
    }

    void writes(Path output) {
        if (!keepsConfig) {
            keepsConfig = true;
            Stream.concat(
                            Stream.of(config.resolve("site.json"), config.resolve("lxi-commands.txt")),
                            filesIn(config.resolve("profiles")).stream())
                    .forEach(file -> policy.keeps(file, "the site's configuration"));
        }
        policy.writes(output);
        spareFromTrace(output, "the output");
    }

    private void spareFromTrace(Path file, String role) {
        if (!traces) {
            return;
        }
        againstTrace.keeps(file, role);
        if (Files.isDirectory(file)) {
            filesIn(file).stream()
                    .filter(SideFiles::isPartOfWaveform)
                    .forEach(each -> againstTrace.keeps(each, "a waveform in the folder " + file));
        } else {
            SideFiles.markersAndHeader(file).forEach(side -> againstTrace.keeps(side, "a side file of " + file));
        }
    }

    private static Optional<Path> existing(String word) {
        try {
            return Optional.of(Path.of(word)).filter(file -> !word.isEmpty() && Files.exists(file));
        } catch (InvalidPathException notAFile) {
            return Optional.empty();
        }
    }

    private static boolean isTrace(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            in.readNBytes(TRACE_TIME_WIDTH);
            return Arrays.equals(in.readNBytes(TRACE_START.length), TRACE_START);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static List<Path> filesIn(Path folder) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            entries.forEach(files::add);
        } catch (IOException | DirectoryIteratorException ignored) {
            // A folder that cannot be listed holds no input of the command.
        }
        return files;
    }
}
