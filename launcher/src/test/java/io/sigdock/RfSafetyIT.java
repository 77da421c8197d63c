package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RfSafetyIT extends Bench {
    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void playReturnsRfToTheStateItWasFoundIn(String found) {
        generator.state.put(":OUTP", found);
        play(Checkout.EXAMPLE, "").succeeded();
        assertThat(generator.commands).startsWith(":OUTP OFF");
        assertThat(generator.state).containsEntry(":OUTP", found);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":RAD:ARB:STAT OFF",
                ":RAD:ARB:WAV ",
                ":RAD:ARB:SCL:RATE ",
                ":RAD:ARB:RSC ",
                ":RAD:ARB:MDES",
                ":OUTP:MOD ",
                ":FREQ ",
                ":POW "
            })
    void rfStaysOffWhicheverStepFails(String step) {
        play(Checkout.EXAMPLE, "--rf on").succeeded();
        generator.commands.clear();
        generator.reject(step, "-221,\"Settings conflict\"");
        play(Checkout.EXAMPLE, "--freq 2GHz --power -20 --rf on").failed(1, "-221");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void aLevelThatIsSilentlyIgnoredSwitchesRfOff() {
        generator.state.put(":OUTP", "1");
        generator.on(":POW ", client -> null);
        onGenerator("set", "--power -80").failed(1, "reads back as -50 dBm", "RF was switched off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void theSitesLimitHoldsByNameAndByAddress() throws IOException {
        limitTo("-10 dBm");
        sigdock("set", "bench1", "--power", "-9.99").failed(2, "maxPower of -10 dBm");
        play(Checkout.EXAMPLE, "--power 0").failed(2, "maxPower of -10 dBm");
        sigdock("set", generator.address().replace("127.0.0.1", "localhost"), "--power", "0")
                .failed(2, "maxPower of -10 dBm");
        assertThat(generator.commands).isEmpty();
        sigdock("set", "bench1", "--power", "-10", "--rf", "on").succeeded();
    }

    @ParameterizedTest
    @CsvSource({":POW, 5", ":POW:MODE, LIST"})
    void rfDoesNotGoOnAtALevelThatMayBeAboveTheLimit(String setting, String value) throws IOException {
        limitTo("0 dBm");
        generator.state.put(setting, value);
        onGenerator("set", "--rf on").failed(2, "RF may not go on");
        generator.state.put(":OUTP", "1");
        play(Checkout.EXAMPLE, "").failed(2, "RF may not go on");
        assertThat(generator.commands).isEmpty();
        onGenerator("set", "--rf off").succeeded();
    }

    @Test
    void aLevelReportedInAnotherUnitIsConvertedBeforeItIsJudged() throws IOException {
        limitTo("5 dBm");
        generator.state.putAll(Map.of(":UNIT:POW", "V", ":POW", "1", ":POW MIN", "1E-8", ":POW MAX", "2"));
        onGenerator("set", "--rf on").failed(2, "13.01 dBm");
    }

    @Test
    void aFallingLevelIsSetFirstAndARisingOneLast() {
        onGenerator("set", "--freq 2GHz --power -60").succeeded();
        onGenerator("set", "--freq 3GHz --power 0").succeeded();
        assertThat(generator.commands)
                .containsExactly(":POW -60 DBM", ":FREQ 2000000000", ":FREQ 3000000000", ":POW 0 DBM");
    }

    @Test
    void readingChangesNothing() {
        assertThat(onGenerator("get", "--json").json().toString())
                .contains("\"frequencyHz\":1000000000,\"powerDbm\":-50,\"rf\":false");
        assertThat(generator.commands).isEmpty();
    }
}
