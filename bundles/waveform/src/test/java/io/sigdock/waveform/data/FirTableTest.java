package io.sigdock.waveform.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Fir;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirTableTest extends ReaderFixture {
    private static final List<Double> TAPS = List.of(0.25, 1.0, -0.5);

    private Fir read(String text, TableOptions chosen) throws IOException {
        return files.readFir(file("a.csv", text), 4, chosen);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.25~1~-0.5",
                "[0.25, 1, -0.5]",
                "0.25 1 -0.5",
                "% by MATLAB~Numerator:~0.25~1~-0.5",
                "0,0.25~1,1~2,-0.5",
                "Tap,Coefficient~-1,0.25~0,1~1,-0.5",
                "Time (s),h~0,0.25~1e-6,1~2e-6,-0.5",
                "sep=;~0,25~1~-0,5",
                "n;h~1;0,25~2;1~3;-0,5"
            })
    void realTapsReadTheSameInAnyLayout(String text) throws IOException {
        assertThat(read(text, options)).isEqualTo(new Fir(TAPS, List.of(), 4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.25,2~1,0~-0.5,-3",
                "0.25+2i, 1+0i, -0.5-3i",
                "(2.5e-01+2j)~(1+0j)~(-5e-1-3e+0j)",
                "0.25 + 2i~1 + 0i~-0.5 - 3i",
                "n,Imag,Real~0,2,0.25~1,0,1~2,-3,-0.5"
            })
    void soDoComplexTaps(String text) throws IOException {
        assertThat(read(text, options)).isEqualTo(new Fir(TAPS, List.of(2.0, 0.0, -3.0), 4));
    }

    @Test
    void twoColumnsOfWholeNumbersStayComplex() throws IOException {
        assertThat(read("1,0~2,5~3,0", options).imaginary()).containsExactly(0.0, 5.0, 0.0);
        assertThat(said()).contains("--column 2");
        assertThat(read("1+2i", options)).isEqualTo(new Fir(List.of(1.0), List.of(2.0), 4));
    }

    @Test
    void severalFiltersNeedAChoice() throws IOException {
        String bank = "A,B,C~9,0.25,9~9,1,9~9,-0.5,9";
        assertThatThrownBy(() -> read(bank, options)).hasMessageContaining("--column 2");
        assertThat(read(bank, options.withColumn(Role.REAL, "B")).real()).isEqualTo(TAPS);
        assertThat(said()).contains("left out: column 1 ('A'), column 3 ('C')");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0,25~1,0~-0,5                       | decimal commas
        Numerator:~1~2~Denominator:~1~0.5   | row 4
        Frequency (Hz),Gain (dB)~1,2~5,3    | holds no taps
        1,2~3                               | row 2, column 2
        """)
    void whatCouldBeMisreadIsRefused(String text, String complaint) {
        assertThatThrownBy(() -> read(text, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void anyTapsReadBack() throws IOException {
        Random random = new Random(2);
        for (int round = 0; round < 200; round++) {
            List<Double> taps = random.doubles(1 + random.nextInt(20), -1, 1)
                    .map(tap -> tap * Math.pow(10, -random.nextInt(8)))
                    .boxed()
                    .toList();
            String separator = List.of("~", ",", ", ", " ", "\t", ";").get(random.nextInt(6));
            String text = taps.stream().map(Object::toString).collect(Collectors.joining(separator));
            assertThat(read(text, options)).as("%s", text).isEqualTo(new Fir(taps, List.of(), 4));
        }
    }

    @Test
    void aRepeatCountThatTouchesHexDigitsIsRefusedInPram() {
        assertThatThrownBy(() -> files.readPram(file("a.txt", "burst 0x10x2"))).hasMessageContaining("repeat count");
    }
}
