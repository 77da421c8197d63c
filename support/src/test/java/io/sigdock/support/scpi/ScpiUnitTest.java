package io.sigdock.support.scpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScpiUnitTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :MEM:DATA "a;b",#14;,"x ;  :OUTP   ON | :MEM:DATA "a;b",<block>;:OUTP ON
            :A 'it''s;',2;;*OPC?                  | :A 'it''s;',2;*OPC?
            :A #H1F;:B #9;:C #15ab                | :A #H1F;:B #9;:C <block>
            :A "open;:B                           | :A "open;:B
            """)
    void theSummaryKeepsEveryCommand(String message, String summary) {
        assertThat(ScpiUnit.summary(message)).isEqualTo(summary);
    }

    @Test
    void everyKindIsFoundInAMessageOfItsOwn() {
        String messages =
                "OUTP 1,AMPL 1,POW:ALC:LEV 1,POW:OFFS 1,UNIT:POW V,POW:MODE FIX,LIST:POW 1,POW:REF:STAT 1,CORR 1,"
                        + "CORR:FLAT:PRES,RAD:ARB:WAV 'a',RAD:ARB 1,MMEM:LOAD:LIST 'a',*RST,SYST:PRES,SYST:LANG 'a',POW:ALC 1,POW:ATT 0";
        assertThat(messages.split(","))
                .extracting(message -> OutputCommand.in(message).get(0).kind())
                .containsExactly(OutputCommand.Kind.values());
    }

    @Test
    void anOnIsFoundBehindAnyDataAndNeverInsideIt() {
        Random random = new Random(3);
        List<String> pieces = List.of(";", ",", "#", "#11", "'", "\n", ":OUTP ON", " ", "x");
        for (int n = 0; n < 3000; n++) {
            String data = Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
                    .limit(random.nextInt(40))
                    .collect(Collectors.joining());
            String carrier = random.nextBoolean()
                    ? ":MEM:DATA \"x\",#3" + String.format(Locale.ROOT, "%03d", data.length() + 1) + data + "\""
                    : ":DISP \"" + data + "\"";
            assertThat(OutputCommand.in(carrier)).as(carrier).isEmpty();
            assertThat(OutputCommand.in(carrier + ";:outp 1"))
                    .as(carrier)
                    .singleElement()
                    .matches(OutputCommand::maySwitchOn);
            assertThat(ScpiUnit.summary(carrier + ";:outp 1")).endsWith(";:outp 1");
            assertThatCode(() -> OutputCommand.in(data)).doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":OUTP:MOD ON",
                ":LFO:STAT ON;AMPL 1",
                ":STAT:QUES:POW:ENAB 2",
                ":POW? MAX",
                ":TRIG:SOUR BUS",
                ":LXI:EVEN:OUTP:LAN:ENAB 1"
            })
    void commandsThatOnlyLookAlikeAreLeftAlone(String message) {
        assertThat(OutputCommand.in(message)).isEmpty();
    }
}
