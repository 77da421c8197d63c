package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns and rows of a text file are taken, and what is said of the others. */
class TextColumnsTest extends SignalFiles {
    private final Random random = new Random(15);

    private Path csv(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
    }

    private static String tektronix(double[] values, int recordLength) {
        return "Model,MSO64/Waveform Type,ANALOG/Sample Interval,4e-07/Record Length," + recordLength
                + "/IQ_centerFrequency,1.0e+06/IQ_span,1.0e+06//Labels,/TIME,REF6/"
                + IntStream.range(0, values.length)
                        .mapToObj(n -> n * 4e-7 + "," + values[n] + "/")
                        .collect(Collectors.joining());
    }

    @Test
    void aTektronixExportHasIAndQOnAlternateRows() throws IOException {
        for (int trial = 0; trial < 30; trial++) {
            double[] values =
                    randomValues(random, trial == 0 ? 200 : 2 * (1 + random.nextInt(trial == 1 ? 20_000 : 50)));
            String text = tektronix(values, values.length);
            Waveform waveform =
                    waveforms.load(csv(trial % 3 == 2 ? text.replace(',', ';').replace('.', ',') : text));
            assertThat(values(waveform)).isEqualTo(values);
            assertThat(waveform.sampleRate()).contains(mhz(1.25));
            assertThat(waveform.centreFrequency()).contains(mhz(1));
        }
        assertRefused(csv(tektronix(new double[] {1, 2, 3, 4}, 6)), "Record Length is 6");
        assertRefused(csv(tektronix(new double[] {1, 2, 3}, 3)), "alternate rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            I,Q,marker,gain/1,2,0,5/3,4,1,5                      | the columns I and Q are taken, and not marker, gain
            name,I,Q/a,1,2/b,3,4                                 | and not name
            CH1,CH2/1,2/3,4                                      | the columns CH1 and CH2 are taken as I and Q
            time,volts/0,1/0,2/1,3                               | the signal is real
            about 24000,17670/1,2/3,4 | line 1 is taken for a title
            24.000;17.670/-9.987;15.660 | 24.000 in
            I,name,Q,time/1,a,2,0/1,a,2,1/1,a,2,2/1,a,2,3/1,a,2,9 | column 4 is uneven
            0,5/1,2/2,7/3,1/4,5/5,2/6,7/7,1                      | --signal column2
            time,I,Q/0,1,2/1,1,2/2,1,2/3,1,2/9,1,2               | a.csv line 6, as after a gap
            time,I,Q/0,1,2/1,1,2/2,1,2/3,1,2/0,1,2               | a.csv line 6, as after a gap
            """)
    void whatIsLeftOutOrGuessedIsSaid(String text, String note) throws IOException {
        assertThat(notes(waveforms.load(csv(text)))).contains(note);
    }

    @Test
    void aChangeOfClockFarIntoTheFileIsFound() throws IOException {
        IntFunction<String> row = n -> String.format(Locale.ROOT, "%g,0.5,0.25/", n / 3e6);
        String even = "time,I,Q/" + IntStream.range(0, 3000).mapToObj(row).collect(Collectors.joining());
        assertThat(warnings(waveforms.load(csv(even)))).isEmpty();
        assertThat(warnings(waveforms.load(csv(even + row.apply(3001) + row.apply(3003)))))
                .singleElement()
                .asString()
                .contains("line 3002");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Q,I,time/V,V,us/2,1,0/4,3,1/6,5,2",
                "name,time,I,Q/,(us),(V),(V)/a,0,1,2/b,1,3,4/c,2,5,6",
                "t,Q,I,remark/0,2,1,/1e-6,4,3,late/2e-6,6,5,",
                "I,Q,Time (s)/1,2,0/3,4,1e-6/5,6,2e-6"
            })
    void titlesCountWhereverTheyStandAndWithTheUnitsBelowThem(String text) throws IOException {
        Waveform waveform = waveforms.load(csv(text));
        assertThat(values(waveform)).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(waveform.sampleRate()).contains(mhz(1));
    }

    @Test
    void eachIGoesWithTheQOfItsName() throws IOException {
        assertThat(values(load(csv("A_I,B_I,B_Q,A_Q/1,2,3,4"), "A"))).containsExactly(1, 4);
    }

    @Test
    void markerColumnsGoByTheirTitles() throws IOException {
        Path markers = Files.writeString(folder.resolve("m.csv"), "Marker 4,Marker 1\n1,0\n0,1.0E+00\n");
        Waveform waveform = waveforms.load(csv("1,2/3,4"), LoadOptions.DEFAULT.withMarkerFile(markers));
        try (InputStream in = waveform.markers().orElseThrow().open()) {
            assertThat(in.readNBytes(2)).containsExactly(8, 1);
        }
    }

    @Test
    void oneColumnCanBeChosen() throws IOException {
        assertThat(values(load(csv("1+2i,3+4i,5+6i/7+8i,9+1i,2+3i"), "column2")))
                .containsExactly(3, 4, 9, 1);
        assertThat(values(load(csv("1,2/3,4"), "column2"))).containsExactly(2, 0, 4, 0);
        assertThat(values(load(csv("volts/1/2"), "column1"))).containsExactly(1, 0, 2, 0);
        assertThatThrownBy(() -> load(csv("1,2/3,4"), "column3")).hasMessageContaining("column1 to column2");
    }

    @Test
    void polarColumnsGoByTheirTitles() throws IOException {
        LoadOptions polar = LoadOptions.DEFAULT.withPolar(true);
        assertThat(values(waveforms.load(csv("Phase (deg),Magnitude/90,2/180,3"), polar)))
                .containsExactly(new double[] {0, 2, -3, 0}, within(1e-12));
        assertThat(notes(waveforms.load(csv("1,90/1,180"), polar))).contains("taken in radians");
        assertThatThrownBy(() -> waveforms.load(csv("mag (dB),phase/-3,1/-6,2"), polar))
                .hasMessageContaining("in dB");
    }
}
