package io.sigdock.waveform.sigmf;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.ExtentStream;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.IqCombiner;
import io.sigdock.waveform.dsp.SegmentSelector;
import java.io.IOException;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Metadata with its data, checked against each other. */
record SigmfRecording(SigmfMeta meta, Region data) {
    /** The samples of all captures, without the headers before them. */
    Region samples() {
        List<SigmfCapture> captures = meta.captures();
        long headers =
                captures.stream().mapToLong(SigmfCapture::headerBytes).reduce(0, (a, b) -> Math.min(1L << 61, a + b));
        Region body = data.inner(0, meta.trailerBytes());
        if (captures.stream().skip(1).allMatch(capture -> capture.headerBytes() == 0)) {
            return body.inner(headers, 0);
        }
        return new Region(
                data.file(),
                offset -> ByteSource.skipped(new WithoutHeaders(body), offset),
                0,
                body.length() - headers);
    }

    private int frameBytes() {
        return (int) (meta.datatype().sampleBytes() * meta.channels());
    }

    private long start(int capture) {
        return Math.max(0, meta.captures().get(capture).start() - meta.offset());
    }

    private final class WithoutHeaders extends ExtentStream {
        private long left;
        private int next;

        WithoutHeaders(Region body) throws IOException {
            super(body.open());
            left = body.length();
        }

        @Override
        protected long nextExtent() throws IOException {
            if (next == meta.captures().size()) {
                return -1;
            }
            long header = meta.captures().get(next).headerBytes();
            in.skipNBytes(header);
            long from = next == 0 ? 0 : start(next);
            long bytes = ++next == meta.captures().size() ? left - header : (start(next) - from) * frameBytes();
            left -= header + bytes;
            return bytes;
        }
    }

    /** {@code channel} is one of the names that {@link Region#interleaved} gives. */
    ComposedSignal signal(String channel, SegmentSelector choice) throws IOException {
        Region all = samples();
        long count = all.length() / frameBytes();
        check(count);
        int captures = meta.captures().size();
        OptionalInt index = choice.index(Math.max(1, captures), data.file());
        boolean part = index.isPresent() && captures > 0;
        int n = index.orElse(0);
        Region chosen = part
                ? all.inner(start(n) * frameBytes(), n + 1 < captures ? (count - start(n + 1)) * frameBytes() : 0)
                : all;
        ComposedSignal signal = requireNonNull(
                        chosen.interleaved(meta.datatype(), meta.channels()).get(channel))
                .at(meta.sampleRate(n), meta.centreFrequency(n));
        if (!meta.datatype().complex() && meta.channels() > 1 && !signal.notes().contains(IqCombiner.REAL)) {
            signal = signal.noting(IqCombiner.PAIRED);
        }
        if (meta.lastAnnotationEnd() > count) {
            signal = signal.noting("an annotation runs to sample " + MessageText.count(meta.lastAnnotationEnd())
                    + ", past the " + MessageText.count(count) + " of the data, which may be truncated");
        }
        return part || captures < 2 ? signal : withCaptureNotes(signal, choice);
    }

    private void check(long samples) throws IOException {
        List<SigmfCapture> captures = meta.captures();
        long last = captures.isEmpty() ? 0 : start(captures.size() - 1);
        if (last > 0 && last >= samples) {
            throw new BadInputException(
                    data.file() + " has " + MessageText.count(samples) + " samples, but a capture starts at sample "
                            + MessageText.count(last) + ". It is truncated: copy it again.");
        }
        if (meta.sha512().isPresent() && !meta.sha512().get().equalsIgnoreCase(sha512())) {
            throw new BadInputException(
                    data.file()
                            + " does not match the SHA-512 in its metadata. It is truncated or was changed: copy it again, or remove core:sha512.");
        }
    }

    private ComposedSignal withCaptureNotes(ComposedSignal whole, SegmentSelector choice) {
        int captures = meta.captures().size();
        ComposedSignal signal = whole.noting("its " + MessageText.count(captures)
                + " captures are played one after another; " + choice.option(0) + " takes one");
        OptionalInt carrier = firstThatDiffers(meta::centreFrequency);
        if (carrier.isPresent()) {
            int n = carrier.getAsInt();
            signal = signal.warning("capture " + (n + 1) + " of " + data.file() + " is at "
                    + meta.centreFrequency(n).orElseThrow() + ", but all are played on one carrier. " + choice.option(n)
                    + " takes it alone");
        }
        OptionalInt rate = firstThatDiffers(meta::sampleRate);
        if (rate.isPresent()) {
            int n = rate.getAsInt();
            signal = signal.warning("capture " + (n + 1) + " of " + data.file() + " has a sample rate of "
                    + meta.sampleRate(n).orElseThrow() + ", but all are played at one rate. " + choice.option(n)
                    + " takes it alone");
        }
        return signal;
    }

    private OptionalInt firstThatDiffers(IntFunction<Optional<Frequency>> value) {
        Optional<Frequency> first = value.apply(0);
        return IntStream.range(1, meta.captures().size())
                .filter(n -> value.apply(n).isPresent() && !value.apply(n).equals(first))
                .findFirst();
    }

    private String sha512() throws IOException {
        try (DigestInputStream in = new DigestInputStream(data.open(), SigmfFormat.digest())) {
            byte[] buffer = new byte[64 * 1024];
            for (long left = data.length(); left > 0; left -= buffer.length) {
                in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
            }
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }
}
