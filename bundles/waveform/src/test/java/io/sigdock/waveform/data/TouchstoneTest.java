package io.sigdock.waveform.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.table.TableOptions.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TouchstoneTest extends ReaderFixture {
    @Test
    void anyParameterOfAnyMatrixIsFound() throws IOException {
        Random random = new Random(9);
        for (int round = 0; round < 200; round++) {
            int ports = 2 + random.nextInt(4);
            String matrix = List.of("Full", "Lower", "Upper").get(random.nextInt(3));
            StringBuilder text = new StringBuilder("[Version] 2.0~# MHz S DB R 50~[Number of Ports] " + ports
                    + "~[Two-Port Data Order] 12_21~[Matrix Format] " + matrix + "~[Network Data]~100");
            for (int row = 1; row <= ports; row++) {
                for (int column = 1; column <= ports; column++) {
                    if (matrix.equals("Full") || (matrix.equals("Lower") ? column <= row : column >= row)) {
                        text.append(" -").append(row).append(column).append(" 0");
                    }
                }
                text.append("~");
            }
            int to = 1 + random.nextInt(ports);
            int from = 1 + (to + random.nextInt(ports - 1)) % ports;
            boolean mirrored = matrix.equals("Lower") ? from > to : matrix.equals("Upper") && from < to;
            assertThat(gains(files.readPath(
                            file("a.ts", text + "[End]"), options.withColumn(Role.LEVEL, "S" + to + from))))
                    .as("%s", text)
                    .containsExactly("100 MHz -" + (mirrored ? 10 * from + to : 10 * to + from) + ".0");
        }
    }

    @Test
    void whatIsLeftOutIsSaid() throws IOException {
        Path file =
                file("a.txt", "! saved as text~# GHz S DB R 75~1 0 0 -1 0 -7 0 0 0~2 0 0 -2 0 -8 0 0 0~1 2 .5 9 .3");
        assertThat(gains(files.readPath(file, options))).containsExactly("1 GHz -1.0", "2 GHz -2.0");
        assertThat(said()).contains("S21 is used; left out: S11, S12, S22, and the noise data", "75 ohms");
        assertThat(gains(files.readPath(
                        file, options.withColumn(Role.LEVEL, "s12").withStart(Frequency.ghz(1.5)))))
                .containsExactly("2 GHz -8.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.s1p | # GHz S DB~1 -20 0                                          | holds a reflection
        a.s4p | # GHz S DB~1 0 0 0 0 0 0 0 0                                | --parameter S21
        a.s2p | # GHz S DB~1 -20 0~2 -20 0~3 -20 0                          | has fewer
        a.s2p | # THz S DB~1 0 0 0 0 0 0 0 0                                | 'THZ' is not understood
        a.s2p | 1 0 0 -3 0 0 0 0 0                                          | cannot be negative
        a.s2p | # GHz S DB~1 0 0 0 0 0 0 0 0~# MHz S DB~2 0 0 0 0 0 0 0 0   | second option line
        a.s2p | # GHz S DB~2 0 0 0 0 0 0 0 0~1 0 0 0 0~3 0 0 0 0 0 0 0 0    | noise data has 5
        a.s2p | # GHz S DB~1 0 0 0 0 0 0 0 0~2 0 0                          | copied whole
        a.ts  | [Version] 2.0~[Number of Ports] 2~[Mixed-Mode Order] D1,2 C1,2 | mixed-mode
        a.s2p | ! nothing                                                   | holds no points
        """)
    void whatCannotBeUsedIsRefused(String name, String text, String complaint) {
        assertThatThrownBy(() -> files.readPath(file(name, text), options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }
}
