package io.sigdock.waveform.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.DataFiles;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFilesTest {
    private final DataFiles files = new DataFileService();

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace("/", "\r\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', ignoreLeadingAndTrailingWhitespace = true, textBlock = """
        a.csv | Frequency (GHz),Loss (dB),Phase/1,20,90/2,40,0
        a.csv | \ufeffFreq [MHz];S21 [dB];Phase [deg];/2000;-40,0;0;/1000;-20,0;90;
        a.txt | 1e9 -20 90/2e9 -40 0
            a.csv | Gain,Frequency (GHz),Phase,Remark/-20,1,90,ok/-40,2,0,ok
        a.csv | !CSV A.01.01/BEGIN CH1_DATA/Freq(Hz),S21(REAL),S21(IMAG)/1000000000,0,0.1/2000000000,0.01,0/END
        a.s2p | 1 0 0 .1 90 5 5 0 0/2 0 0 .01 0 5 5 0 0 ! defaults/1 1 1 1 1/3 1 1 1 1
        a.S2P | # mhz s ri r 50/1000 0 0 0 .1/  5 5 0 0/2000 0 0 .01 0 5 5 0 0
        a.ts  | [Version] 2.0/# Hz S DB/[Number of Ports] 2/[Two-Port Data Order] 12_21/[Reference]/50 50/[Network Data]/1e9 0 0 5 5 -20 90 0 0/2e9 0 0 5 5 -40 0 0 0/[End]
        """)
    void everyFormGivesTheSameResponse(String name, String text) throws IOException {
        assertThat(files.readResponse(file(name, text)).points().stream()
                        .map(point -> point.frequency() + " "
                                + Math.round(point.gain().db().doubleValue()) + " "
                                + Math.round(
                                        Math.toDegrees(point.phase().radians().doubleValue()))))
                .containsExactly("1 GHz -20 90", "2 GHz -40 0");
    }

    @Test
    void onlyAnUntitledColumnDependsOnWhatIsAskedFor() throws IOException {
        assertThat(files.readPath(file("a.csv", "1e9,2.5")).points().get(0).gain())
                .isEqualTo(Decibels.of(-2.5));
        assertThat(files.readPath(file("a.csv", "Hz,Gain/1e9,2.5"))
                        .points()
                        .get(0)
                        .gain())
                .isEqualTo(Decibels.of(2.5));
    }

    @Test
    void aDeepDipIsLiftedNoFurtherThanAllowed() throws IOException {
        Equalizer equalizer = files.design(
                files.readResponse(file("a.csv", "-50e6,0/-10e6,0/0,-30/10e6,0/50e6,0")),
                new Equalizer.Goal(Frequency.hz(0), Frequency.mhz(80), 255, Decibels.of(10)));
        assertThat(equalizer.rippleAfter().db().doubleValue()).isCloseTo(20, within(0.5));
    }

    @Test
    void damagedTextIsReadOrRefusedButNothingElse() throws IOException {
        Random random = new Random(1);
        Map<String, Consumer<Path>> readers = Map.of(
                "# GHz S DB/1 0 0 -1 9 0 0 0 0/2 0 0 -2e1 9 0 0 0 0|a.s2p",
                files::readResponse,
                "Hz,Loss,deg/1e9,1.5,3/2e9,2,4|a.csv",
                files::readPath,
                "1+2i/3e-1-4i|a.txt",
                file -> files.readFir(file, 1),
                "event/burst 0x5A x2/idle 3|a.txt",
                files::readPram);
        for (String sample : new TreeSet<>(readers.keySet())) {
            for (int round = 0; round < 300; round++) {
                StringBuilder text = new StringBuilder(sample.split("\\|")[0]);
                random.ints(2, 0, text.length())
                        .forEach(at -> text.setCharAt(at, "09e-.,; /#x[".charAt(random.nextInt(12))));
                Path file = file(sample.split("\\|")[1], text.toString());
                assertThat(Optional.ofNullable(
                                        catchThrowable(() -> readers.get(sample).accept(file)))
                                .filter(failure -> !(failure instanceof BadInputException)))
                        .as("%s", text)
                        .isEmpty();
            }
        }
    }

    @Test
    void aDamagedFirstRowDoesNotPassForATitle() {
        assertThatThrownBy(() -> files.readPath(file("a.csv", "Hz,Loss/NaN,1.5/2e9,2")))
                .hasMessageContaining("row 2");
        assertThatThrownBy(() -> files.readFir(file("a.csv", "#REF!/1/0.5"), 1)).hasMessageContaining("row 1");
    }
}
