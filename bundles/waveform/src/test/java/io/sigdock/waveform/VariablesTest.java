package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MATLAB and NumPy files: how they are stored, and which of their variables is taken. */
class VariablesTest extends SignalFiles {
    private final Random random = new Random(15);

    private static Bytes level4(Bytes file, String name, int storage, int rows, double[] real, double[] imaginary) {
        String type = List.of("f64", "f32", "i32", "i16").get(storage);
        return file.ints(
                        (file.isBig() ? 1000 : 0) + 10 * storage,
                        rows,
                        real.length / rows,
                        imaginary.length == 0 ? 0 : 1,
                        name.length() + 1)
                .text(name + "\0")
                .numbers(type, real)
                .numbers(type, imaginary);
    }

    /** Each variable is like {@code x=c100} for 100 complex values, {@code t=r100}, or {@code fs=1e6}. */
    private Path mat(String variables) throws IOException {
        Bytes file = Bytes.little();
        for (String variable : variables.split(" ")) {
            String[] parts = variable.split("=");
            boolean scalar = Character.isDigit(parts[1].charAt(0));
            double[] real = scalar
                    ? new double[] {Double.parseDouble(parts[1])}
                    : randomValues(random, Integer.parseInt(parts[1].substring(1)));
            level4(file, parts[0], 0, 1, real, parts[1].startsWith("c") ? real : new double[0]);
        }
        return write("a.mat", file.array());
    }

    private static Bytes element(int type, Bytes content) {
        return Bytes.little().ints(type, content.size()).add(content).raw(new byte[-content.size() & 7]);
    }

    private static Bytes level5(String name, int arrayClass, Bytes content, long... sides) {
        return element(
                14,
                element(6, Bytes.little().ints(arrayClass, 0))
                        .add(element(5, Bytes.little().ints(sides)))
                        .add(element(1, Bytes.little().text(name)))
                        .add(content));
    }

    private static Bytes doubles(double... values) {
        return element(9, Bytes.little().numbers("f64", values));
    }

    private Path level5File(Bytes variables) throws IOException {
        return write(
                "a.mat",
                Bytes.little()
                        .text("%-124s\0\1IM".formatted("MATLAB 5.0 MAT-file"))
                        .add(variables)
                        .array());
    }

    @Test
    void twoRealVectorsAreIAndQ() throws IOException {
        double[] tone = IntStream.range(0, 200)
                .mapToDouble(n -> n % 2 == 0 ? Math.cos(Math.PI * (n / 2) / 10) : Math.sin(Math.PI * (n / 2) / 10))
                .toArray();
        Path file = level5File(level5("Ichannel", 6, doubles(everyOther(tone, 0)), 100, 1)
                .add(level5("Qchannel", 6, doubles(everyOther(tone, 1)), 100, 1)));
        assertThat(values(waveforms.load(file))).isEqualTo(tone);
    }

    @Test
    void level4ReadsInEveryTypeShapeAndByteOrder() throws IOException {
        for (int trial = 0; trial < 200; trial++) {
            double[] iq = randomValues(random, 2 * (3 + random.nextInt(200)));
            double[] i = everyOther(iq, 0);
            double[] q = everyOther(iq, 1);
            Bytes file = Bytes.inAnyOrder(random);
            level4(file, "fs", 0, 1, new double[] {2e6}, new double[0]);
            int storage = random.nextInt(4);
            switch (trial % 4) {
                case 0 -> level4(file, "x", storage, 1, i, q);
                case 1 -> level4(file, "x", storage, i.length, i, q);
                case 2 -> level4(file, "x", storage, 2, iq, new double[0]);
                default ->
                    level4(
                            file,
                            "x",
                            storage,
                            i.length,
                            DoubleStream.concat(DoubleStream.of(i), DoubleStream.of(q))
                                    .toArray(),
                            new double[0]);
            }
            Waveform waveform = waveforms.load(write("a.mat", file.array()));
            assertThat(values(waveform)).isEqualTo(iq);
            assertThat(waveform.sampleRate()).contains(mhz(2));
            assertRefused(
                    write("a.mat", Arrays.copyOf(file.array(), file.size() - 1 - random.nextInt(6))), "truncated");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tx_re=r70 tx_im=r70            | 70 | the variable tx_re+tx_im is taken;
            RealPart=r70 ImagPart=r70 t=r70 | 70 | RealPart+ImagPart is taken, and not t;
            sigI=r70 sigQ=r70 range=c2     | 70 | sigI+sigQ is taken, and not range;
            x=c80 Ichannel=r70 Qchannel=r70 | 80 | the variable x is taken, and not Ichannel, Qchannel;
            taps=c9 audio=r500             | 9  | WARNING: the variable taps is taken, and not audio;
            x=c70 x=c80                    | 80 | has the variable 'x' twice
            x=c70 fs=1e6 sample_rate=2e6   | 70 | fs, sample_rate in
            x=c70 dt=1e-6                  | 70 | the sample rate is taken from dt
            """)
    void theChoiceIsSaid(String variables, long samples, String note) throws IOException {
        Waveform waveform = waveforms.load(mat(variables));
        assertThat(waveform.fileSamples()).isEqualTo(samples);
        assertThat(notes(waveform)).contains(note);
    }

    @Test
    void equalSignalsNeedAChoice() throws IOException {
        assertRefused(mat("tx=c70 rx=c80"), "--signal: tx, rx");
        assertRefused(mat("Ichannel=r70 Qchannel=r71"), "--signal: Ichannel, Qchannel");
        Path file = mat("a=r70 b=r70");
        assertRefused(file, "joined by +");
        assertThat(everyOther(values(load(file, "b+a")), 1)).isEqualTo(everyOther(values(load(file, "a")), 0));
    }

    @Test
    void eachChannelHasItsOwnClock() throws IOException {
        assertThat(load(mat("Y1=c70 Y2=c70 XDelta1=1e-6 XDelta2=5e-7"), "Y2").sampleRate())
                .contains(mhz(2));
        assertThat(load(mat("Ch1_Data=c70 Ch2_Data=c70 Ch1_Clock_Hz=1e6 Ch2_Clock_Hz=3e6"), "1")
                        .sampleRate())
                .contains(mhz(1));
    }

    @Test
    void cellsAreReadAndWhatCannotBeIsNamed() throws IOException {
        Bytes cell = level5("list", 1, level5("", 0x806, doubles(1, 2, 3).add(doubles(4, 5, 6)), 1, 3), 1, 1);
        assertThat(values(waveforms.load(level5File(cell)))).containsExactly(1, 4, 2, 5, 3, 6);
        Path file = level5File(cell.add(level5("x", 6, doubles(7, 8, 9), 3, 1))
                .add(level5("cube", 6, doubles(new double[8]), 2, 2, 2)));
        assertThat(values(waveforms.load(file))).containsExactly(7, 0, 8, 0, 9, 0);
        assertThat(notes(waveforms.load(file))).contains("and not list{1}", "cube (more than two dimensions)");
        assertThat(values(load(file, "1"))).startsWith(7);
    }

    static byte[] npy(String type, String shape, Bytes values) {
        String header = "{'descr': " + type + ", 'fortran_order': False, 'shape': (" + shape + "), }\n";
        return Bytes.little()
                .text("\u0093NUMPY\1\0")
                .numbers("u16", header.length())
                .text(header)
                .add(values)
                .array();
    }

    @Test
    void arraysThatWereSavedOneAfterAnotherAreSaid() throws IOException {
        Path file = write(
                "a.npy",
                Bytes.little()
                        .raw(npy("'<c8'", "2,", Bytes.little().numbers("f32", 1, 2, 3, 4)))
                        .raw(npy(
                                "[('re', '<i2'), ('im', '<i2')]",
                                "1,",
                                Bytes.little().numbers("i16", 5, 6)))
                        .array());
        assertThat(warnings(waveforms.load(file))).singleElement().asString().contains("--signal array2");
        assertThat(values(load(file, "array2"))).containsExactly(5, 6);
        assertThatThrownBy(() -> load(file, "array3")).hasMessageContaining("array1 to array2");
    }

    @Test
    void anNpzHasVariablesLikeAMatFile() throws IOException {
        for (int trial = 0; trial < 40; trial++) {
            double[] iq = randomValues(random, 2 * (3 + random.nextInt(trial * 500 + 1)));
            Bytes data = Bytes.inAnyOrder(random).numbers("f32", iq);
            String order = data.isBig() ? "'>" : "'<";
            byte[] signal = trial % 2 == 0
                    ? npy(order + "c8'", iq.length / 2 + ",", data)
                    : npy(order + "f4'", iq.length / 2 + ", 2", data);
            Waveform waveform = waveforms.load(write(
                    "a.npz",
                    ArchivesTest.zip(Map.of(
                            "x.npy", signal,
                            "fs.npy", npy("'<i8'", "", Bytes.little().numbers("i64", 4e6)),
                            "name.npy", npy("'<U1'", "", Bytes.little().ints('a')),
                            "settings.npy", npy("'|O'", "", Bytes.little().text("pickle"))))));
            assertThat(values(waveform)).isEqualTo(iq);
            assertThat(waveform.sampleRate()).contains(mhz(4));
            assertThat(notes(waveform)).contains("settings (not plain numbers)").doesNotContain("name");
        }
    }
}
