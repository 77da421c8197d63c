package io.sigdock.waveform.sigmf;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.archive.Archive;
import io.sigdock.waveform.archive.Compression;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SegmentSelector;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A SigMF recording: a {@code .sigmf-meta} file beside its {@code .sigmf-data}, or an archive of them, compressed or not. */
@Component
public final class SigmfFormat implements SignalFormat {
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";
    private static final int MAX_CHANNELS_IN_ARCHIVE = 50_000;
    private static final List<String> PACKINGS = List.of("", ".gz", ".xz", ".bz2");
    private static final Pattern OF_PAIR = Pattern.compile("(?i)\\.sigmf-(meta|data(\\.(gz|xz|bz2))?)$");
    private static final Pattern ARCHIVE = Pattern.compile("(?is).*\\.(sigmf|tar|tgz|zip)(\\.\\w+)*");

    private record Channel(SigmfRecording recording, String name) {}

    @Override
    public String name() {
        return "sigmf";
    }

    @Override
    public List<String> extensions() {
        return Stream.concat(
                        Stream.of(META, ".sigmf.zip"),
                        Stream.of(DATA, ".sigmf", ".sigmf.tar")
                                .flatMap(plain -> PACKINGS.stream().map(packing -> plain + packing)))
                .toList();
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        String fileName = String.valueOf(file.getFileName());
        List<String> withoutData = new ArrayList<>();
        Map<String, SigmfRecording> recordings =
                !OF_PAIR.matcher(fileName).find() && ARCHIVE.matcher(fileName).matches()
                        ? inArchive(file, withoutData)
                        : Map.of("", inPair(file));
        Map<String, Channel> channels = new LinkedHashMap<>();
        recordings.forEach((name, recording) -> {
            SigmfMeta meta = recording.meta();
            Set<String> own = recording
                    .samples()
                    .interleaved(meta.datatype(), meta.channels())
                    .keySet();
            own.forEach(channel -> channels.put(
                    recordings.size() == 1 ? channel : own.size() == 1 ? name : name + ":" + channel,
                    new Channel(recording, channel)));
        });
        // A recording may itself be named capture1.
        SegmentSelector choice = options.signal().filter(channels::containsKey).isPresent()
                ? new SegmentSelector("capture", options.signal(), OptionalInt.empty())
                : SegmentSelector.of("capture", options);
        int captures = recordings.values().stream()
                .mapToInt(recording -> recording.meta().captures().size())
                .max()
                .orElseThrow();
        Channel chosen = choice.among(channels, captures, file);
        ComposedSignal signal = chosen.recording().signal(chosen.name(), choice);
        return withoutData.isEmpty()
                ? signal
                : signal.warning("left out of " + file + ", because their data or metadata is missing: "
                        + SignalSelector.listed(withoutData));
    }

    private static SigmfRecording inPair(Path file) throws IOException {
        SigmfMeta meta = SigmfMeta.read(Region.of(partner(file, List.of(META))));
        if (meta.datasetName().isPresent()) {
            return new SigmfRecording(meta, Region.of(meta.dataset()));
        }
        Path data =
                partner(file, PACKINGS.stream().map(packing -> DATA + packing).toList());
        return new SigmfRecording(meta, hasExtension(data, DATA) ? Region.of(data) : Compression.unpacked(data));
    }

    private static Map<String, SigmfRecording> inArchive(Path file, List<String> unpaired) throws IOException {
        Map<String, Region> entries = Archive.entries(file, name -> name.endsWith(META));
        Map<String, SigmfRecording> recordings = new LinkedHashMap<>();
        long captures = 0;
        long channels = 0;
        for (Map.Entry<String, Region> entry : entries.entrySet()) {
            String name = OF_PAIR.matcher(entry.getKey()).replaceFirst("");
            if (entry.getKey().endsWith(META)) {
                SigmfMeta meta = SigmfMeta.read(entry.getValue());
                captures += meta.captures().size();
                channels += meta.channels();
                requireWithin(file, captures, SigmfMeta.MAX_CAPTURES, "captures");
                requireWithin(file, channels, MAX_CHANNELS_IN_ARCHIVE, "channels");
                Region data = entries.getOrDefault(
                        name + DATA, entries.get(meta.datasetName().orElse("")));
                if (data == null) {
                    unpaired.add(name);
                } else {
                    recordings.put(name, new SigmfRecording(meta, data));
                }
            } else if (entry.getKey().endsWith(DATA) && !entries.containsKey(name + META)) {
                unpaired.add(name);
            }
        }
        if (recordings.isEmpty()) {
            throw new BadInputException(file + " should hold a " + META + " and a " + DATA
                    + " file of one name, but has no such pair. Copy it again.");
        }
        return recordings;
    }

    private static void requireWithin(Path file, long count, int limit, String what) {
        if (count > limit) {
            throw new BadInputException(file + " has more than the limit of " + MessageText.count(limit) + " " + what
                    + " in all. Unpack one recording first.");
        }
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static Path partner(Path file, List<String> extensions) throws IOException {
        if (extensions.stream().anyMatch(extension -> hasExtension(file, extension))) {
            return file;
        }
        String stem = OF_PAIR.matcher(String.valueOf(file.getFileName())).replaceFirst("");
        Optional<Path> partner = extensions.stream()
                .map(extension -> file.resolveSibling(stem + extension))
                .filter(Files::isRegularFile)
                .findFirst();
        if (partner.isEmpty() && Files.notExists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return partner.orElseThrow(() -> new BadInputException(file.resolveSibling(stem + extensions.get(0))
                + " is missing. A SigMF recording is two files of one name: copy both."));
    }

    public static MessageDigest digest() throws IOException {
        try {
            return MessageDigest.getInstance("SHA-512");
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this Java has no SHA-512", e);
        }
    }
}
