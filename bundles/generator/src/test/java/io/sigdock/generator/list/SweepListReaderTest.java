package io.sigdock.generator.list;

import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.BadInputException;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.table.TableOptions;
import io.sigdock.support.table.TableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepListReaderTest {
    private static final Course.Listed EXPECTED = new Course.Listed(
            List.of(mhz(1500), mhz(2400.5)),
            List.of(dbm(-20), dbm(-10.5)),
            List.of(Duration.ofMillis(2), Duration.ofMillis(10)));

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private Course.Listed read(String text) throws IOException {
        return new SweepListReader(TableFiles.TEXT_ONLY).read(Files.writeString(folder.resolve("list.csv"), text));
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
                "Frequency (MHz),Remark,RF power,Dwell (ms)\n1500,\"first\n\"\"band\"\", low\",-20,2\n2400.5,5\" cable,-10.5,10\n",
                "# freq_MHz power_dBm dwell_ms\n1500 -20 2\n2400.5   -10.5   10\n",
                "Frequency (MHz)  Power (dBm)  Dwell (ms)\n1500 -20 2\n2400.5 -10.5 10\n",
                "# frequencies in MHz\n# dwell unit: ms\n1500,-20,2\n2400.5,-10.5,10\n",
                "Operator,Ann\nPoints,2\nf (MHz),Level - dBm,t (msec)\n1500,-20,2\nf (MHz),Level - dBm,t (msec)\n2400.5,-10.5,10\nMean,-15,6\nMade by hand\n",
                "Name,MHz,Power at 25 C (dBm),Gain (dB),ms\nBegin,1500,-20,1,2\nEnd,2400.5,-10.5,2,10\n",
                "Frequency (GHz),Power,Dwell\n1.500,-20,2 ms\n2400.5 MHz,-10.5,0.010\n"
            })
    void oneListSavedManyWaysReadsTheSame(String text) throws IOException {
        assertThat(read(text)).isEqualTo(EXPECTED);
    }

    private Course.Listed read(String text, TableOptions options) throws IOException {
        return new SweepListReader(TableFiles.TEXT_ONLY)
                .read(Files.writeString(folder.resolve("list.csv"), text), options.withListener(notes::add));
    }

    @Test
    void optionsSettleWhatTitlesLeaveOpen() throws IOException {
        TableOptions options = TableOptions.DEFAULT
                .withColumn(TableOptions.Role.LEVEL, "night")
                .withUnit("-dBm")
                .withUnit("MHz");
        assertThat(read("Freq,Power\n1,2\nFreq,Day (-dBm),Night (-dBm)\n100,10,15\n", options.withBlock(2)))
                .isEqualTo(new Course.Listed(List.of(mhz(100)), List.of(dbm(-15)), List.of()));
        assertThat(String.join("\n", notes)).contains("only block 2", "left out: column 2 ('Day (-dBm)')");
        assertThatThrownBy(() -> read("Freq,Night\n100,-15\n", options)).hasMessageContaining("negative already");
    }

    @Test
    void numbersAboveTheTitlesAreReported() throws IOException {
        assertThat(read("Freq\n1e9\nFreq,Power\n2e9,-20\n", TableOptions.DEFAULT)
                        .points())
                .isOne();
        assertThat(notes).anyMatch(note -> note.matches("WARNING.*above the table.*row 2.*"));
    }

    @Test
    void pointsInsideAQuotedCellAreReported() throws IOException {
        assertThat(read("Freq,Power,Remark\n1e9,-20,\"\n2e9,-30,\"\n", TableOptions.DEFAULT)
                        .points())
                .isOne();
        assertThat(notes).anyMatch(note -> note.matches("WARNING.*rows 2 to 3 are one row.*"));
    }

    @Test
    void anyLayoutOfAnyListReadsBack() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 300; round++) {
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            List<Integer> megahertz =
                    random.ints(1 + random.nextInt(6), 1, 6000).boxed().toList();
            List<Double> levels = random.ints(megahertz.size(), -400, 40)
                    .mapToObj(n -> n / 4.0)
                    .toList();
            String mark = separator.equals(",") || random.nextBoolean() ? "." : ",";
            List<String> remarks = List.of("ok", "\"a" + separator + " b\"", "\"two\nlines\"", "\"\"\"so\"\"\"");
            List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
            Collections.shuffle(order, random);
            StringBuilder text = new StringBuilder(random.nextBoolean() ? "My list\n\n" : "");
            for (int n = -1; n < megahertz.size(); n++) {
                List<String> cells = n < 0
                        ? List.of("Frequency (MHz)", "Power (dBm)", "Remark")
                        : List.of(
                                megahertz.get(n).toString(),
                                levels.get(n).toString().replace(".", mark),
                                remarks.get(random.nextInt(4)));
                text.append(order.stream().map(cells::get).collect(Collectors.joining(separator)))
                        .append("\r\n");
            }
            assertThat(read(text.toString(), TableOptions.DEFAULT))
                    .as("%s", text)
                    .isEqualTo(new Course.Listed(
                            megahertz.stream().map(each -> mhz(each)).toList(),
                            levels.stream().map(each -> dbm(each)).toList(),
                            List.of()));
        }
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
            Freq,Power (dBuV)/1e9,50          | ('Power (dBuV)'): the unit in its title is not understood
            Frequency,Level (-dBm)/1e9,10     | ('Level (-dBm)'): the unit in its title
            Frequency,Level -dBm/1e9,10       | ('Level -dBm'): the unit
            Frequency,Level/Hz,-dBm/1e9,10    | ('Level -dBm'): the unit
            Frequency,Amplitude (%)/1e9,10    | ('Amplitude (%)'): the unit
            Frequency,Amplitude Vpp/1e9,1     | ('Amplitude Vpp'): the unit
            Frequency,Power (0.1 dBm)/1e9,10  | the unit in its title
            Frequency,Power (dBm x10)/1e9,10  | the unit in its title
            Frequency,Power (furlong)/1e9,10  | the unit in its title
            Frequency (THz),Power/1,10        | the unit in its title
            `# levels in -dBm/1e9,10`         | the unit '-dBm' above the table
            `# Freq,Level (%)/1e9,10`         | ('Level (%)'): the unit
            Freq,Attenuation (dB)/1e9,10      | its title names no
            Freq,Measured (dBm)/1e9,10        | its title names no
            Offset (MHz),Power/10,-20         | its title names no
            Freq,P1 (dBm),P2 (dBm)/1e9,1,2    | --column level=2
            Frequency (MHz)/100,5/200,5       | With decimal commas
            1e9,50%/2e9,60%                   | '50%' is not a number
            Freq,Pwr/1,2/Freq,Power/2e9,-20   | --block 1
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
