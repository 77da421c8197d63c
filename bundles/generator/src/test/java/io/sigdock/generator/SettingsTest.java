package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Peers;
import java.io.EOFException;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Setting and reading a generator, through the API and the command line. */
class SettingsTest extends FixtureTestBase {
    private static final String ESG = "SIM::E4438C";
    private static final Map<String, String> SAMPLES = Map.of(
            "FREQ",
            "1 MHz",
            "TIME",
            "20 us",
            "PERCENT",
            "35%",
            "DB",
            "20 dB",
            "ANGLE",
            "1.5 rad",
            "VOLTS",
            "2 Vp",
            "0..30",
            "7",
            "A.B.C.D",
            "192.0.2.7",
            "NAME",
            "bench-7");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N5161A",
                "N5182A::506,651,1ER,UNT,UNW",
                "N5183A",
                "N5183A::520",
                "E4428C",
                "E4438C",
                "E8257D",
                "E8257D::520",
                "E8257N",
                "E8267D",
                "E8663B",
                "E8663D"
            })
    void everySettingThatAModelHasIsSetAndReadBack(String model) {
        SignalGenerator simulated = dock.open("SIM::" + model, SignalGenerator.class);
        simulated.settings().stream()
                .filter(setting -> setting.effect() != Setting.Effect.READ_ONLY)
                .forEach(setting -> setAndGet(simulated, setting));
        assertThat(simulated.read(simulated.settings()).others()).isEqualTo(simulated.settings());
        Setting.all().stream()
                .filter(setting -> !simulated.settings().contains(setting))
                .forEach(lacking -> assertThatThrownBy(() -> simulated.get(lacking))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(lacking.name()));
    }

    private static <T> void setAndGet(SignalGenerator simulated, Setting<T> setting) {
        String label = setting.form().label();
        for (String text : SAMPLES.getOrDefault(label, label).split("\\|")) {
            boolean familyLacks = simulated.model().name().startsWith("N")
                    ? text.endsWith("-2")
                    : text.matches("aip|auto")
                            || (setting == Setting.PULSE_SOURCE
                                    && text.endsWith("-2")
                                    && !simulated.model().name().startsWith("E44"));
            if (!familyLacks) {
                simulated.set(setting, setting.form().parse(text));
                assertThat(setting.form().format(simulated.get(setting)))
                        .as(setting.name())
                        .isEqualTo(text);
            }
        }
    }

    @Test
    void settingsGoOutAsOneMessageThatNeverRaisesTheLevelOnTheWay() throws IOException {
        sigdock("set", ESG, split("--power 0 --pm on --rf on")).succeeded();
        traced("set", ESG, "--am on --fm on --am-depth 90% --power -10 --pm off --freq 1GHz")
                .succeeded();
        assertThat(trace('>'))
                .contains(":PM:STAT OFF;:POW -10 DBM;:FREQ 1000000000;:AM:DEPT 90;:AM:STAT ON;:FM:STAT ON");
        traced("set", ESG, "--power 0 --am-depth 10").succeeded();
        assertThat(trace('>')).contains(":AM:DEPT 10;:POW 0 DBM");
        traced("set", ESG, "--attenuation 10 --attenuator-auto off --power -5").succeeded();
        assertThat(trace('>')).containsSubsequence(":OUTP OFF;:POW:ATT:AUTO OFF;:POW:ATT 10;:POW -5 DBM", ":OUTP ON");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N5182A::503,651 | --am on                      | no AM, FM or phase modulation, which am needs. It takes option UNT
            N5182A          | --lf on                      | no LF output
            N5182A          | --fm-source external-2       | no second modulation source
            N5183A::520     | --attenuation 10             | option 1E1
            E4438C          | --am-depth 101%              | from 0% to 100%
            E4438C          | --fm on --pm on              | exclude each other
            E4438C          | --pulse-width 2ms --pulse-period 1ms | longer than its period
            E4438C          | --lan-host-name a";*RST      | a host name
            E4438C          | --preset --power 99          | outside the range
            """)
    void whatCannotBeDoneIsRefusedByName(String model, String options, String complaint) throws IOException {
        traced("set", "SIM::" + model, options).failed(2, complaint);
        assertOnlyAsked();
    }

    @Test
    void aValueThatTheInstrumentRoundsAwaySwitchesRfOff() {
        sigdock("set", ESG, "--rf", "on").succeeded();
        sigdock("set", ESG, "--attenuation", "7").failed(1, "reads back as 5 dB");
        assertThat(ask(ESG, "OUTP?")).isEqualTo("0");
    }

    @Test
    void jsonNamesCarryTheirUnits() {
        assertThat(sigdock("get", ESG, "fm-deviation", "am", "pulse-width", "reference", "--json")
                        .json()
                        .toString())
                .endsWith(
                        "\"reference\":\"internal\",\"am\":false,\"fmDeviationHz\":1000,\"pulseWidthSeconds\":0.000002}");
    }

    @Test
    void aChangeThatCutsThisConnectionNeedsForce() throws IOException {
        String lan = served("E4438C", "socket");
        sigdock("set", lan, "--gpib-address", "7").succeeded();
        traced("set", lan, "--lan-address 192.0.2.9").failed(2, "--force");
        assertOnlyAsked();
        generator.on(":SYST:COMM:LAN:IP", client -> {
            throw new EOFException();
        });
        assertThat(onGenerator("set", "--lan-address 192.0.2.9 --power -60 --force")
                        .succeeded()
                        .err())
                .contains("unconfirmed");
        assertThat(generator.commands).containsExactly(":POW -60 DBM", ":SYST:COMM:LAN:IP \"192.0.2.9\"");
    }

    @Test
    void aRecallLeavesRfOffAndUnderALimitNeedsForce() throws IOException {
        sigdock("set", ESG, split("--freq 1GHz --power 10 --rf on --save 5,1")).succeeded();
        assertThat(sigdock("set", ESG, "--preset").lines()).contains("Frequency     6 GHz", "RF            off");
        assertThat(sigdock("set", ESG, "--recall", "5,1").lines()).contains("Frequency     1 GHz", "RF            off");
        limit(ESG, "0 dBm");
        sigdock("set", ESG, "--recall", "5,1").failed(2, "--force");
        sigdock("set", ESG, split("--recall 5,1 --force --rf on")).failed(1, "RF may not go on");
        sigdock("set", ESG, split("--recall 6 --force")).failed(1, "-256");
        assertThat(ask(ESG, "OUTP?")).isEqualTo("0");
    }

    @Tag("slow")
    @Test
    void pymeasuresDriverWorksUnchanged() throws Exception {
        Peers.require("python3-pymeasure", "/usr/bin/python3", "-c", "import pymeasure");
        assertThat(Peers.python("drive_with_pymeasure.py", served("E8257D", "socket"))
                        .finish()
                        .lines())
                .containsExactly("+0,\"No error\"");
    }

    @Test
    void numbersIgnoreTheLocale() {
        assertThat(Locale.getDefault().getLanguage()).isEqualTo("de");
        JsonObject result =
                onGenerator("set", "--freq 2400000000.125 --power -20.5 --json").json();
        assertThat(generator.commands).containsExactly(":FREQ 2400000000.125", ":POW -20.5 DBM");
        assertThat(result.get("frequencyHz")).hasToString("2400000000.125");
    }

    @Test
    void aLimitThatTheInstrumentReportsOverridesTheModelData() {
        generator.state.put(":POW MAX", "30");
        onGenerator("set", "--power 25").succeeded();
    }

    @Test
    void theMakerMayBeKeysight() {
        generator.state.put("*IDN", "Keysight Technologies,N5182A,MY1,A.01.86");
        onGenerator("get", "").succeeded();
    }

    @Test
    void aLevelThatIsSilentlyIgnoredSwitchesRfOff() {
        generator.state.put(":OUTP", "1");
        generator.on(":POW ", client -> null);
        onGenerator("set", "--power -80").failed(1, "reads back as -50 dBm", "RF was switched off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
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
