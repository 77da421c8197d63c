package io.sigdock.generator.list;

import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.BadInputException;
import io.sigdock.api.sweep.Course;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvListsTest {
    private static final Course.Listed EXPECTED = new Course.Listed(
            List.of(mhz(1500), mhz(2400.5)),
            List.of(dbm(-20), dbm(-10.5)),
            List.of(Duration.ofMillis(2), Duration.ofMillis(10)));

    @TempDir
    Path folder;

    private Course.Listed read(String text) throws IOException {
        return new CsvLists().read(Files.writeString(folder.resolve("list.csv"), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5E+09,-20,0.002\n2400500000,-10.5,0.01",
                "\uFEFFFrequency (MHz),Power (dBm),Dwell (ms)\r\n1500,-20,2\r\n,,\r\n2400.5,-10.5,10\r\n",
                "sep=;\nMy sweep;;\n\nFrequenz [GHz];Pegel [dBm];Zeit [s]\n1,500;-20;0,002\n2,4005;\u221210,5;0,01\n",
                "dwell_ms\tlevel\tfreq_MHz\n2\t-20\t1500\n# a remark\n10\t-10.5\t2400.5\n",
                "-20 dBm,1.5 GHz,2ms\n-10.5dBm,2400.5 MHz,10000 \u00b5s\n",
                ",Frequency,Power,Dwell,Remark\n,MHz,dBm,ms,\n0,1500,-20,2,first\n1,2400.5,-10.5,10,\"a, b\"\n",
                "frequencyHz,powerDbm,dwell\n\"1,500,000,000\",-20,0.002\n\"2,400,500,000\",-10.5,0.01\n",
                "f (MHz);P (dBm);t (ms)\n1.500,0;-20;2\n2.400,5;-10,5;10\n",
                "Frequency (GHz),Power,Dwell\n1.500,-20,2 ms\n2400.5 MHz,-10.5,0.010\n"
            })
    void oneListSavedManyWaysReadsTheSame(String text) throws IOException {
        assertThat(read(text)).isEqualTo(EXPECTED);
    }

    @Test
    void aColumnMayStandAlone() throws IOException {
        assertThat(read("Level (dBm)\n-3\n-6\n"))
                .isEqualTo(new Course.Listed(List.of(), List.of(dbm(-3), dbm(-6)), List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Freq,Power/1e9,-20/2e9,loud       | row 3, column 2 ('Power'): 'loud' is not a number
            Freq,Power/1e9,-20/2e9,           | row 3, column 2 ('Power'): it is empty
            Freq,Power/#REF!,-20              | row 2, column 1
            Freq,Power/1e9,-20/#N,#N          | row 3, column 1
            Freq,Power/n.a.,n.a./1e9,-20      | row 2, column 1
            1e9,-20/2e9,3 GHz                 | row 2, column 2: '3 GHz' is not a level
            Freq,Power (dBuV)/1e9,50          | is not a level
            Freq,Power/1e9,-20,5              | row 2, column 3: it has no title
            Freq,Pwoer/1e9,-20                | column 2 ('Pwoer'): its title names no
            Freq,Start (Hz)/1e9,2e9           | second column of frequency
            Freq (MHz),Power/"1,500",-20      | a fraction or thousands
            Freq (MHz);Power/1.500;-20,5      | a fraction or thousands
            Freq,Power                        | holds no points
            """)
    void aBadCellIsNamedByRowAndColumn(String lines, String complaint) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void noiseIsReadOrRefused() {
        String[] parts = {"1", "500", ",", ",", ";", ".", "\n", "\n", "\"", "-", "e9", " ", "MHz", "dBm", "Freq", "\t"};
        Random random = new Random(17);
        for (int n = 0; n < 2000; n++) {
            String text = random.ints(random.nextInt(12), 0, parts.length)
                    .mapToObj(i -> parts[i])
                    .collect(Collectors.joining());
            Throwable failure = catchThrowable(() -> read(text));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s gave %s", text, failure)
                    .isTrue();
        }
    }
}
