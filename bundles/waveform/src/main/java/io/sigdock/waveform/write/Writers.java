package io.sigdock.waveform.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.spi.SignalWriter;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.LazyBlock;
import io.sigdock.waveform.dsp.MarkerFiles;
import io.sigdock.waveform.sigmf.SigmfFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The shipped writers, each a service of its own. */
public final class Writers {
    private Writers() {}

    private interface Encoding {
        void put(ByteBuffer into, double value);
    }

    private static void copy(SignalWriter.Job job, OutputStream out, Encoding encoding) throws IOException {
        double[] iq = new double[8192];
        // Room for the longest text of each value.
        ByteBuffer bytes = ByteBuffer.allocate(32 * iq.length).order(ByteOrder.LITTLE_ENDIAN);
        try (Signal.Samples values = job.values()) {
            for (int count = values.read(iq); count > 0; count = values.read(iq)) {
                bytes.clear();
                for (int n = 0; n < 2 * count; n++) {
                    encoding.put(bytes, iq[n]);
                }
                out.write(bytes.array(), 0, bytes.position());
            }
        }
    }

    private static void copy(Block block, OutputStream out) throws IOException {
        try (InputStream in = block.open()) {
            in.transferTo(out);
        }
    }

    private static void putFloat(ByteBuffer into, double value) {
        if (Float.isInfinite((float) value)) {
            throw new BadInputException("The value " + value + " is too large for a 32-bit float. Add --scale auto.");
        }
        into.putFloat((float) value);
    }

    private static void noteLosses(SignalWriter.Job job, boolean keepsRate, boolean keepsMarkers) {
        job.waveform()
                .sampleRate()
                .filter(rate -> !keepsRate)
                .ifPresent(rate -> job.note("this format holds no sample rate; play the file with --rate "
                        + rate.toString().replace(" ", "")));
        job.waveform()
                .markers()
                .filter(markers -> !keepsMarkers)
                .ifPresent(markers -> job.note("this format holds no markers; the generator's does"));
    }

    /** The bytes that {@code play} sends, and the markers beside them. */
    @Component
    public static final class Generator implements SignalWriter {
        @Override
        public List<String> extensions() {
            return List.of(".bin", ".waveform");
        }

        @Override
        public void write(Job job) throws IOException {
            Waveform waveform = job.waveform();
            try (OutputStream out = job.create(job.file())) {
                copy(waveform, out);
            }
            Path markers = MarkerFiles.beside(job.file());
            // An older waveform's markers would be taken for this one's.
            if (waveform.markers().isPresent() || Files.exists(markers)) {
                try (OutputStream out = job.create(markers)) {
                    copy(
                            waveform.markers()
                                    .orElse(new LazyBlock(
                                            waveform.samples(),
                                            () -> MarkerFiles.stream(waveform.samples(), n -> 0, () -> {}))),
                            out);
                }
                job.note("the markers are in " + markers);
            }
            noteLosses(job, false, true);
        }
    }

    /** Little-endian 32-bit floats. */
    @Component
    public static final class Cf32 implements SignalWriter {
        @Override
        public List<String> extensions() {
            return List.of(".cf32", ".fc32", ".cfile");
        }

        @Override
        public void write(Job job) throws IOException {
            try (OutputStream out = job.create(job.file())) {
                copy(job, out, Writers::putFloat);
            }
            noteLosses(job, false, false);
        }
    }

    /** A vector of complex128, which loses nothing. */
    @Component
    public static final class Npy implements SignalWriter {
        private static final int HEADER_BYTES = 118;

        @Override
        public List<String> extensions() {
            return List.of(".npy");
        }

        @Override
        public void write(Job job) throws IOException {
            String header = "{'descr': '<c16', 'fortran_order': False, 'shape': ("
                    + job.waveform().fileSamples() + ",), }";
            try (OutputStream out = job.create(job.file())) {
                out.write(("\u0093NUMPY\1\0" + (char) HEADER_BYTES + "\0" + header
                                + " ".repeat(HEADER_BYTES - 1 - header.length()) + "\n")
                        .getBytes(ISO_8859_1));
                copy(job, out, ByteBuffer::putDouble);
            }
            noteLosses(job, false, false);
        }
    }

    /** A title, and I and Q with every digit. */
    @Component
    public static final class Csv implements SignalWriter {
        @Override
        public List<String> extensions() {
            return List.of(".csv", ".txt");
        }

        @Override
        public void write(Job job) throws IOException {
            try (OutputStream out = job.create(job.file())) {
                out.write("I,Q\n".getBytes(US_ASCII));
                copy(job, out, (into, value) -> {
                    boolean second = into.position() > 0 && into.get(into.position() - 1) == ',';
                    into.put((value == (int) value ? Integer.toString((int) value) : Double.toString(value))
                                    .getBytes(US_ASCII))
                            .put((byte) (second ? '\n' : ','));
                });
            }
            noteLosses(job, false, false);
        }
    }

    /** The DAC counts as 16-bit stereo. */
    @Component
    public static final class Wav implements SignalWriter {
        @Override
        public List<String> extensions() {
            return List.of(".wav");
        }

        @Override
        public void write(Job job) throws IOException {
            Waveform waveform = job.waveform();
            BigDecimal rate = waveform.sampleRate()
                    .map(Frequency::hertz)
                    .filter(hertz -> hertz.scale() <= 0 && hertz.doubleValue() <= 1e9)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "A WAV file needs a sample rate in whole hertz, up to 1 GHz. Give it, as in --rate 10MHz."));
            long bytes = waveform.fileSamples() * Waveform.BYTES_PER_SAMPLE;
            if (bytes > Integer.MAX_VALUE - 36) {
                throw new BadInputException("A WAV file holds 2 GiB at most. Choose another format.");
            }
            ByteBuffer header = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
            header.put("RIFF".getBytes(US_ASCII))
                    .putInt((int) bytes + 36)
                    .put("WAVEfmt ".getBytes(US_ASCII))
                    .putInt(16)
                    .putShort((short) 1)
                    .putShort((short) 2)
                    .putInt(rate.intValue())
                    .putInt((int) (4 * rate.longValue()))
                    .putShort((short) 4)
                    .putShort((short) 16)
                    .put("data".getBytes(US_ASCII))
                    .putInt((int) bytes);
            double gain = waveform.scaleWasAsked() ? Waveform.FULL_SCALE : waveform.gain();
            try (OutputStream out = job.create(job.file())) {
                out.write(header.array());
                copy(job, out, (into, value) -> into.putShort((short) Math.rint(value * gain)));
            }
            noteLosses(job, true, false);
        }
    }

    /** A pair of files with a checksum. Unscaled 16-bit integers stay such, and all else becomes floats. */
    @Component
    public static final class Sigmf implements SignalWriter {
        @Override
        public List<String> extensions() {
            return List.of(".sigmf-meta", ".sigmf-data");
        }

        @Override
        public void write(Job job) throws IOException {
            Waveform waveform = job.waveform();
            boolean counts = waveform.signal().coding() == Signal.Coding.INT16 && !waveform.scaleWasAsked();
            String stem = String.valueOf(job.file().getFileName()).replaceFirst("-[^-]*$", "");
            MessageDigest digest = SigmfFormat.digest();
            try (OutputStream out =
                    new DigestOutputStream(job.create(job.file().resolveSibling(stem + "-data")), digest)) {
                copy(job, out, counts ? (into, value) -> into.putShort((short) value) : Writers::putFloat);
            }
            String meta = """
                    {
                      "global": {
                        "core:datatype": "%s",%s
                        "core:sha512": "%s",
                        "core:version": "1.2.0"
                      },
                      "captures": [{ "core:sample_start": 0%s }],
                      "annotations": []
                    }
                    """.formatted(
                            counts ? "ci16_le" : "cf32_le",
                            waveform.sampleRate()
                                    .map(rate -> "\n    \"core:sample_rate\": " + Scpi.of(rate) + ",")
                                    .orElse(""),
                            HexFormat.of().formatHex(digest.digest()),
                            waveform.centreFrequency()
                                    .map(centre -> ", \"core:frequency\": " + Scpi.of(centre))
                                    .orElse(""));
            try (OutputStream out = job.create(job.file().resolveSibling(stem + "-meta"))) {
                out.write(meta.getBytes(UTF_8));
            }
            noteLosses(job, true, false);
        }
    }
}
