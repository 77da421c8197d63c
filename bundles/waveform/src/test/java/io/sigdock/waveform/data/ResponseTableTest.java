package io.sigdock.waveform.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Meaning;
import io.sigdock.api.table.TableOptions.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTableTest extends ReaderFixture {
    private static final List<String> CABLE = List.of("1 GHz -6.0", "2 GHz -12.0");

    private List<String> path(String text, TableOptions chosen) throws IOException {
        return gains(files.readPath(file("a.csv", text), chosen));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Freq(Hz),S11 Log Mag(dB),S21 Log Mag(dB)~1e9,-32,-6~2e9,-28,-12",
                "Freq(Hz),S21 Lin Mag(U)~1e9,0.501187~2e9,0.251189",
                "! FILETYPE CSV~! CORRECTION ON~! DATA Freq,S21~! FREQ UNIT Hz~! DATA UNIT dB~BEGIN~1e9,-6~2e9,-12~END",
                "! DATA Freq,S11,S21~! FREQ UNIT GHz~! DATA UNIT Lin Mag~BEGIN~1,.1,.501187~2,.1,.251189~END",
                "! DATA Freq,S11~! DATA UNIT dB~BEGIN~1e9,-30~2e9,-31~END~! DATA Freq,S21~! DATA UNIT dB~BEGIN~1e9,-6~2e9,-12~END",
                "!CSV A.01.01~BEGIN CH1_DATA~Freq(Hz),S12(MAG),S12(DEG),S21(MAG),S21(DEG)~1e9,.1,0,.501187,9~2e9,.1,0,.251189,8~END",
                "\"# Channel 1\"~\"# Trace 1 S21\"~Frequency, Formatted Data, Formatted Data~+1.0E+009, -6.0E+000, +0.0E+000~+2.0E+009, -1.2E+001, +0.0E+000",
                "# Version 1.00~#~freq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S21;im:Trc2_S21;~1e9;.1;.1;0;.501187;~2e9;.1;.1;-.251189;0;",
                "freq[Hz];db:Trc1_S21;ang:Trc1_S21;~1e9;-6,0;10;~2e9;-12,0;20;",
                "MS46122B~!TRACE: ,TRACE.1,TRACE.2~!PARAMETER: ,S11,S21~!SWEEPTYPE: FREQ.SWEEP(Linear)~PNT,FREQ1.GHZ,LOGMAG1,FREQ2.GHZ,LOGMAG2~1,1,-30,1,-6~2,2,-31,2,-12",
                "Meas Type,S21~Start Frequency,1E+09~Format,Phase~Trace Data~Frequency,Formatted Data~1e9,5~2e9,6~Meas Type,S21~Format,Lin Mag~Frequency,Formatted Data~1e9,.501187~2e9,.251189",
                "Frequency,S11_Magnitude,S21_Magnitude,S21_Magnitude (linear),S21_Real,S21_Imaginary,~1e9,-30,-6,.5012,.5012,0,~2e9,-30,-12,.2512,.2512,0,",
                "Freq [GHz],dB(S(1,1)) [],dB(S(2,1)) []~1,-30,-6~2,-31,-12",
                ",S11,,S21,~MHz,dB,deg,dB,deg~1000,-30,1,-6,2~2000,-31,1,-12,2",
                "Freq(MHz) S11(dB) S21(dB)~1000 -30 -6~2000 -31 -12",
                "# freq_MHz loss_dB~1000 6~2000 12",
                "# gain of amplifier removed~1e9,6~2e9,12",
                "Freq,S21 (dB)~1e9,-6~2e9,-12~# S11~3e9,-30~4e9,-30",
                "# S21, linear magnitude~1e9,0.501187~2e9,0.251189",
                "Insertion loss of cable 7~Frequency (GHz),dB~1,6~2,12",
                "No.,Frequency,VSWR,Return Loss (dB),Insertion Loss (dB),Uncertainty (dB)~1,1 GHz,1.1,26,6,.1~2,2 GHz,1.2,21,12,.1",
                "Frequenz [MHz];D\u00e4mpfung [dB]~1000;6,0~2000;12,0~2000;12,05",
                "Frequency (MHz),Cable A~1000,6~2000,12"
            })
    void eachExportGivesTheTransmission(String text) throws IOException {
        assertThat(path(text, options)).isEqualTo(CABLE);
        assertThat(said()).contains("read as").doesNotContain("WARNING");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Freq,S11 (dB)~1e9,-12                              | it is a reflection, S11
        Freq,Return Loss (dB)~1e9,12                       | it is a reflection
        Freq,VSWR~1e9,1.2                                  | it is a reflection
        Freq,S11,S22~1e9,-12,-13                           | holds only reflections
        ! DATA Freq,S22~! DATA UNIT dB~BEGIN~1e9,-12~END   | it is a reflection, S22
        Return loss~Freq,Loss (dB)~1e9,12                  | it is a reflection
        Meas Type,S11~Frequency,Formatted Data~1e9,-12     | it is a reflection
        ! DATA Freq,S21~! DATA UNIT Degrees~1e9,-12        | holds no magnitude
        ! DATA Freq,S21~! DATA UNIT %~1e9,12               | unit is not understood
        Freq,S21 Delay (ns)~1e9,12                         | holds no magnitude
        Freq,Amplitude (%)~1e9,12                          | ('Amplitude (%)'): its unit is not understood
        Freq,Loss (dB/100m)~1e9,12                         | unit is not understood
        Freq,S21 (-dB)~1e9,12                              | unit is not understood
        Freq,Power (dBm)~1e9,-3                            | it is a level
        Freq,Wibble~1e9,3                                  | --as gain
        Frequency,Formatted Data,Formatted Data~1e9,-3,0   | --as gain
        Freq,S21~1e9,0.5                                   | may be linear or dB
        Freq,Gain (linear)~1e9,0.5                         | voltages or of powers
        Freq,S21 (lin)~1e9,-3                              | cannot be negative
        Freq,Loss (dB)~1e9,-1~2e9,-2                       | wrong sign
        Freq,Loss A (dB),Loss B (dB)~1e9,1,2               | --column 2
        Freq,Loss~1e9,1~END~Freq,Loss~1e9,2                | --block 1
        ! S11 sweep after calibration~1e9,-12              | it is a reflection, S11
        1e9,-30,-1~2e9,-28,-2                              | wrong sign
        1e9,1,2,3                                          | several traces
        Freq,Loss~1e9,1,5                                  | it has no title
        Freq,S11,S21,S22~1e9,-30,-1,-30~2e9,-2,-30         | the row ends here
        Time (s),Loss~1,1                                  | needs a column of frequencies
        Freq,Loss~1e9,1~1e9,2                              | stands twice
        """)
    void whatIsUnclearIsRefusedWithItsCause(String text, String complaint) {
        assertThatThrownBy(() -> path(text, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void optionsSettleIt() throws IOException {
        assertThat(path(
                        "f,A,B~1,1,0.251189~2,1,0.0630957",
                        options.withColumn(Role.LEVEL, "b")
                                .withMeaning(Meaning.POWER_RATIO)
                                .withUnit("GHz")))
                .isEqualTo(CABLE);
        assertThat(said()).contains("left out: column 2 ('A')");
        assertThat(path("Freq,Loss~1e9,-6~2e9,-12", options.withMeaning(Meaning.GAIN)))
                .isEqualTo(CABLE);
        assertThat(path("Freq,S21,S12~1e9,-1,-6~2e9,-1,-12", options.withColumn(Role.LEVEL, "s12")))
                .isEqualTo(CABLE);
        assertThat(path(
                        "Freq,S11~1e9,-6~2e9,-12",
                        options.withColumn(Role.LEVEL, "2").withForce(true)))
                .isEqualTo(CABLE);
        assertThat(path(
                        "1e8,1~1e9,6~2e9,12~3e9,50",
                        options.withStart(Frequency.ghz(1)).withStop(Frequency.ghz(2.5))))
                .isEqualTo(CABLE);
        assertThat(said()).contains("2 of its 4 points are outside the band");
    }

    @Test
    void tablesWithoutTitlesStillReadAndGetAWarning() throws IOException {
        assertThat(path("1e9,6,90~2e9,12,45", options)).isEqualTo(CABLE);
        assertThat(path("1e9,-6", options)).containsExactly("1 GHz 6.0");
        assertThat(said()).contains("taken for the phase", "usually a wrong sign");
    }

    @Test
    void aHugeCommentIsOnlyAComment() throws IOException {
        assertThat(path("# " + "a; ".repeat(4_000_000) + "~1e9,6~2e9,12", options))
                .isEqualTo(CABLE);
    }

    @Test
    void anEqualizerNeedsOnlyTheShape() throws IOException {
        assertThat(gains(files.readResponse(file("a.csv", "Freq,Power (dBm)~1e9,-6~2e9,-12"), options)))
                .isEqualTo(CABLE);
        assertThat(said()).contains("WARNING");
    }

    @Test
    void s21IsFoundInAnyOrderAndFormat() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            List<String> parameters = new ArrayList<>(List.of("S11", "S21", "S12", "S22"));
            Collections.shuffle(parameters, random);
            int format = random.nextInt(3);
            String titles = List.of(",P(DB),P(DEG)", ",P Lin Mag(U)", ",re:Trc1_P,im:Trc1_P")
                    .get(format);
            StringBuilder text = new StringBuilder("Freq(GHz)");
            parameters.forEach(parameter -> text.append(titles.replace("P", parameter)));
            for (int n = 1; n <= 2; n++) {
                text.append("~").append(n);
                for (String parameter : parameters) {
                    double db = parameter.equals("S21") ? -6 * n : -40 * random.nextDouble();
                    double size = Math.pow(10, db / 20);
                    double angle = 6 * random.nextDouble();
                    text.append(List.of(
                                    "," + db + "," + angle,
                                    "," + size,
                                    "," + size * Math.cos(angle) + "," + size * Math.sin(angle))
                            .get(format));
                }
            }
            assertThat(path(text.toString(), options)).as("%s", text).isEqualTo(CABLE);
        }
    }
}
