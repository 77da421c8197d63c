package io.sigdock.files;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Response;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Playing on each model, within the limits of its options. */
class PlayOnModelsTest extends FixtureTestBase {
    @ParameterizedTest
    @CsvSource({
        "N5161A, false",
        "N5162A, true",
        "N5181A, false",
        "N5182A, true",
        "N5183A, false",
        "E4428C, false",
        "E4438C, true",
        "E8257D, false",
        "E8257N, false",
        "E8267D, true",
        "E8663B, false",
        "E8663D, false"
    })
    void everyModelIsSetAndTheVectorOnesPlay(String model, boolean vector) {
        SignalGenerator simulated = dock.open("SIM::" + model, SignalGenerator.class);
        assertThat(simulated.apply(
                        Settings.NONE.withFrequency(ghz(1)).withPower(dbm(-10)).withRf(true)))
                .isEqualTo(new OutputState(ghz(1), dbm(-10), true));
        Response limits = simulated.connection().query(":FREQ? MAX;:POW? MIN");
        assertThat(simulated
                        .model()
                        .value(Trait.FREQUENCY, simulated.options())
                        .orElseThrow()
                        .contains(new Frequency(limits.first().decimal())))
                .isTrue();
        assertThat(simulated
                        .model()
                        .value(Trait.LEVEL, simulated.options())
                        .orElseThrow()
                        .min())
                .isEqualTo(new Power(limits.answer(1).first().decimal()));
        for (int again = 0; again < 2; again++) {
            Outcome played = sigdock("play", "SIM::" + model, Checkout.EXAMPLE, "--verify");
            if (vector) {
                assertThat(played.succeeded().out()).contains("(simulated)", "read back and identical");
            } else {
                played.failed(2, "analog");
            }
        }
    }

    @Test
    void limitsFollowTheOptions() {
        sigdock("set", "SIM::N5182A::503,651", "--freq", "4GHz").failed(2, "to 3 GHz");
        sigdock("play", "SIM::N5182A::503,651", Checkout.EXAMPLE, "--rate", "31MHz")
                .failed(2, "to 30 MHz");
        sigdock("play", "SIM::E4438C::503", Checkout.EXAMPLE).failed(2, "no baseband generator", "601");
        assertThat(sigdock("set", "SIM::E8267D", "--freq", "43999999999.999").lines())
                .contains("Frequency     43.999999999999 GHz");
    }

    @Test
    void aLimitThatIsNotReportedComesFromTheModelData() {
        generator.state.keySet().removeIf(key -> key.endsWith(" MAX") || key.equals("*OPT"));
        generator.state.put(":DIAG:CPU:INFO:OPT", "\"503,651\"");
        onGenerator("set", "--freq 4GHz").failed(2, "to 3 GHz");
        assertThat(play(Checkout.EXAMPLE, "--freq 3GHz").succeeded().err()).isEmpty();
    }

    @Test
    void anUnknownInstrumentTakesRawScpiOrAModel() {
        generator.state.put("*IDN", "Acme,Whatsit,1,1");
        assertThat(onGenerator("scpi", ":POW?").lines()).containsExactly("-50");
        onGenerator("get", "").failed(2, "Acme, Whatsit", "--model");
        play(Checkout.EXAMPLE, "--model n5182a").succeeded();
    }

    @Test
    void nothingIsInheritedFromThePreviousWaveform() {
        sigdock(
                        "scpi",
                        "SIM::E4438C",
                        ":RAD:ARB:RSC 10;SCL:RATE 1;:RAD:ARB:MDES:PULS M1;ALCH M2;AAMP M3;:RAD:ARB:TRIG:TYPE SING;:OUTP:MOD OFF")
                .succeeded();
        sigdock("play", "SIM::E4438C", Checkout.EXAMPLE).succeeded();
        assertThat(sigdock(
                                "scpi",
                                "SIM::E4438C",
                                ":RAD:ARB:RSC?;SCL:RATE?;:RAD:ARB:MDES:PULS?;ALCH?;AAMP?;:RAD:ARB:TRIG:TYPE?;:OUTP:MOD?")
                        .lines())
                .containsExactly("+1.00000000000E+002;+4.00000000000E+006;NONE;NONE;NONE;CONT;1");
    }
}
