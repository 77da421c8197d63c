package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest extends SignalFiles {
    private Waveform load(String text) throws IOException {
        return load(Files.writeString(folder.resolve("signal.csv"), text), Scale.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.25,-1\n1,0.75\n-0.25,0",
                "\uFEFFI,Q\r\n0.25, -1\r\n\r\n1, 0.75\r\n-0.25, 0\r\n,\r\n",
                "My signal\nTEXT\n2.5e-1\t-1\n1\t7.5E-01\n-.25\t0\n",
                "I;Q;\n0,25;-1;\n1;0,75;\n-0,25;0;\n",
                "\"0,25\",\"-1\"\n\"1\",\"0,75\"\n\"-0,25\",\"0\"\n",
                "# made by hand\n  0.25   -1\n% remark\n  1   0.75\n -0.25 0\n",
                "Q,I\n-1,0.25\n0.75,1\n0,-0.25\n",
                "time,real,imag\n0,0.25,-1\n1e-6,1,0.75\n2e-6,-0.25,0\n",
                ",0,1\n0,0.25,-1\n1,1,0.75\n2,-0.25,0\n",
                "0.25-1i\n1 + 0.75i\n-0.25+0i\n",
                "\uFEFF0.25-1i,1+0.75i,-0.25+0i\r\n\r\n",
                " (2.5e-01-1.0e+00j)\n (1.0e+00+7.5e-01j)\n (-2.5e-01+0.0e+00j)\n",
                "0.25,(1.00)\n1,0.75\n(0.25),0\n",
                "(0.25, -1)\n(1, 0.75)\n(-0.25, 0)\n",
                "8192 -32767\n32767 24575\n-8192 0\n"
            })
    void oneSignalSavedManyWaysReadsTheSame(String text) throws IOException {
        Waveform waveform = load(text);
        assertThat(waveform.fileSamples()).isEqualTo(3);
        assertThat(counts(waveform)).startsWith(8192, -32_767, 32_767, 24_575, -8192, 0);
    }

    @Test
    void anAnalyzersExportGivesItsRateAndCarrier() throws IOException {
        Waveform waveform = load("InputCenter\t1e9\nXDelta\t7.8125E-08\nY\n0.1\t0.2\n");
        assertThat(waveform.sampleRate()).contains(mhz(12.8));
        assertThat(waveform.centreFrequency()).contains(ghz(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            I,Q                      | holds no samples
            0.1,0.2/0.3              | line 2 has 1 of the 2
            0.1,0.2/0.3,oops         | line 2 is not a row
            0.1,oops/0.3,0.4         | line 1 is not a row
            I,Q/NA,0.2/0.3,0.4       | line 2 is not a row
            I,Q/ca. 0.1,0.2/0.3,0.4  | line 2 is not a row
            0.1,0.2/#NUM!,0.4        | line 2 is not a row
            0.1,0.2/nan,0            | line 2 holds NaN
            0.1/0.2                  | has one number
            0,5/-0,25                | one column with decimal commas
            0,1,0,2/0,3,0,4          | not clear which are I and Q
            mag,phase/1,0.5          | magnitude and phase
            12.345;-678/1;2          | thousands
            """)
    void whatIsBrokenOrAmbiguousIsRefused(String lines, String complaint) {
        assertThatThrownBy(() -> load(lines.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Tag("slow")
    @Test
    void randomValuesSurviveRandomLayouts() throws IOException {
        Random random = new Random(14);
        for (int trial = 0; trial < 200; trial++) {
            double[] iq = random.doubles(120, -1, 1).toArray();
            String separator = List.of(",", ";", "\t", "  ", " ; ").get(random.nextInt(5));
            Locale locale = separator.equals(",") || random.nextBoolean() ? Locale.ROOT : Locale.GERMANY;
            String row = (random.nextBoolean() ? "%.17f" : "%+.17E") + separator + "%.17e"
                    + (random.nextBoolean() ? "\n" : "\r\n");
            String text = IntStream.range(0, 60)
                    .mapToObj(n -> String.format(locale, row, iq[2 * n], iq[2 * n + 1]))
                    .collect(Collectors.joining());
            assertThat(counts(load(text)))
                    .as(text)
                    .isEqualTo(DoubleStream.of(iq)
                            .mapToInt(value -> (int) Math.round(value * 32_767))
                            .toArray());
        }
    }

    @Test
    void noiseIsReadOrRefused() {
        Random random = new Random(15);
        for (int n = 0; n < 2000; n++) {
            String text = random.ints(random.nextInt(14), 0, 16)
                    .mapToObj(i -> "0119,,;.-e\n\n\"i (".substring(i, i + 1))
                    .collect(Collectors.joining());
            Throwable failure = catchThrowable(() -> load(text));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s gave %s", text, failure)
                    .isTrue();
        }
    }

    @Test
    void aComplexRowMayBeLongerThanALineButMustBeAlone() throws IOException {
        assertThat(load("0.5+0.25i,".repeat(50_000)).fileSamples()).isEqualTo(50_000);
        assertThatThrownBy(() -> load("1i,1i,1i\n1i,1i,1i")).hasMessageContaining("several rows");
        assertThatThrownBy(() -> load("1i,1i,1i,x")).hasMessageContaining("'x' in cell 4");
    }

    @ParameterizedTest
    @CsvSource({
        "time, 1e-6, 2e-6, 1 MHz",
        "Time (ms), 0.5, 1, 2 kHz",
        "t_us, 4, 8, 250 kHz",
        "time, 1, 2,",
        "time, 1e-6, 2.1e-6,",
        "index, 0.1, 0.2,"
    })
    void onlyAnEvenTimeColumnGivesTheRate(String title, String second, String third, String rate) throws IOException {
        assertThat(load(title + ",I,Q\n0,0.5,0\n" + second + ",0,0.5\n" + third + ",0.5,0")
                        .sampleRate())
                .isEqualTo(Optional.ofNullable(rate).map(Frequency::parse));
    }
}
