package io.sigdock.waveform.binary;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.Words;
import io.sigdock.waveform.dsp.Choice;
import io.sigdock.waveform.dsp.Sampled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** A SigMF recording: a {@code .sigmf-meta} file beside its {@code .sigmf-data}, or a {@code .sigmf} archive of them. */
@Component
public final class SigmfFormat implements SignalFormat {
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";
    private static final String ARCHIVE = ".sigmf";
    private static final Pattern EXTENSION = Pattern.compile("\\.sigmf-(meta|data)$", Pattern.CASE_INSENSITIVE);

    private record Recording(SigmfMeta meta, Region data) {}

    @Override
    public String name() {
        return "sigmf";
    }

    @Override
    public List<String> extensions() {
        return List.of(META, DATA, ARCHIVE);
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Map<String, Recording> recordings =
                file.toString().toLowerCase(Locale.ROOT).endsWith(ARCHIVE) ? inArchive(file) : Map.of("", inPair(file));
        Map<String, Map.Entry<Recording, Sampled>> signals = new LinkedHashMap<>();
        recordings.forEach((name, recording) -> {
            SigmfMeta meta = recording.meta();
            Map<String, Sampled> channels = recording
                    .data()
                    .inner(meta.headerBytes(), meta.trailerBytes())
                    .interleaved(meta.datatype(), meta.channels());
            channels.forEach((channel, signal) -> signals.put(
                    recordings.size() == 1 ? channel : channels.size() == 1 ? name : name + ":" + channel,
                    Map.entry(recording, signal)));
        });
        Map.Entry<Recording, Sampled> chosen = Choice.among(signals, file, options);
        return checked(
                chosen.getValue(), chosen.getKey().meta(), chosen.getKey().data());
    }

    private static Recording inPair(Path file) throws IOException {
        Path metaFile = partner(file, META);
        SigmfMeta meta = SigmfMeta.read(Region.of(metaFile));
        return new Recording(
                meta, Region.of(meta.dataset().isPresent() ? meta.dataset().get() : partner(file, DATA)));
    }

    private static Map<String, Recording> inArchive(Path file) throws IOException {
        Map<String, Region> entries = Tar.entries(file);
        Map<String, Recording> recordings = new LinkedHashMap<>();
        for (Map.Entry<String, Region> entry : entries.entrySet()) {
            String name = EXTENSION.matcher(entry.getKey()).replaceFirst("");
            Region data = entries.get(name + DATA);
            if (entry.getKey().endsWith(META) && data != null) {
                recordings.put(name, new Recording(SigmfMeta.read(entry.getValue()), data));
            }
        }
        if (recordings.isEmpty()) {
            throw new BadInputException(file + " should hold a " + META + " and a " + DATA
                    + " file of one name, but has no such pair. Copy it again.");
        }
        return recordings;
    }

    private static Signal checked(Sampled signal, SigmfMeta meta, Region data) throws IOException {
        long samples = (data.length() - meta.headerBytes() - meta.trailerBytes())
                / meta.datatype().sampleBytes()
                / meta.channels();
        if (samples > 0 && meta.lastCaptureStart() >= samples) {
            throw new BadInputException(
                    data.file() + " has " + Words.count(samples) + " samples, but a capture starts at sample "
                            + Words.count(meta.lastCaptureStart()) + ". It is truncated: copy it again.");
        }
        if (meta.sha512().isPresent() && !meta.sha512().get().equalsIgnoreCase(sha512(data))) {
            throw new BadInputException(
                    data.file()
                            + " does not match the SHA-512 in its metadata. It is truncated or was changed: copy it again, or remove core:sha512.");
        }
        Sampled noted = meta.datatype().complex() || meta.channels() == 1
                ? signal
                : signal.noting("two real channels are taken as I and Q");
        return (meta.lastAnnotationEnd() <= samples
                        ? noted
                        : noted.noting("an annotation runs to sample " + Words.count(meta.lastAnnotationEnd())
                                + ", past the " + Words.count(samples) + " of the data, which may be truncated"))
                .at(meta.sampleRate(), meta.centreFrequency());
    }

    private static Path partner(Path file, String extension) throws IOException {
        String name = String.valueOf(file.getFileName());
        if (name.toLowerCase(Locale.ROOT).endsWith(extension)) {
            return file;
        }
        Path partner = file.resolveSibling(EXTENSION.matcher(name).replaceFirst("") + extension);
        if (Files.isRegularFile(partner)) {
            return partner;
        }
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        throw new BadInputException(partner + " is missing. A SigMF recording is two files of one name: copy both.");
    }

    public static MessageDigest digest() throws IOException {
        try {
            return MessageDigest.getInstance("SHA-512");
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this Java has no SHA-512", e);
        }
    }

    private static String sha512(Region data) throws IOException {
        try (DigestInputStream in = new DigestInputStream(data.open(), digest())) {
            byte[] buffer = new byte[64 * 1024];
            for (long left = data.length(); left > 0; left -= buffer.length) {
                in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
            }
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }
}
