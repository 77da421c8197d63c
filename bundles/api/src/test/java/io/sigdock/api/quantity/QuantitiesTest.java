package io.sigdock.api.quantity;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.scpi.Scpi;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.4GHz",
                " 2.4 ghz ",
                "2.4e9",
                "2400MHz",
                "2400 mhz",
                "2.4G",
                "+2400000 kHz",
                "2.4\u00a0GHz",
                "2400 MSa/s"
            })
    void aFrequencyIsReadAsPeopleTypeIt(String text) {
        assertThat(Frequency.parse(text)).isEqualTo(ghz(2.4));
    }

    @Test
    void theTopOfAPsgKeepsItsMillihertz() {
        Frequency frequency = Frequency.parse("43.999999999999GHz");
        assertThat(Scpi.of(frequency)).isEqualTo("43999999999.999");
        assertThat(frequency).hasToString("43.999999999999 GHz");
    }

    @ParameterizedTest
    @CsvSource({"-20, -20", "-20dBm, -20", "\u221220.5 DBM, -20.5", "1mW, 0", "1 W, 30", "100\u00b5W, -10", "-30dBW, 0"
    })
    void aLevelIsReadAsPeopleTypeIt(String text, double expected) {
        assertThat(Power.parse(text)).isEqualTo(dbm(expected));
    }

    @ParameterizedTest
    @CsvSource({"5, 5000", "5 s, 5000", "250ms, 250", "2min, 120000", "0.5h, 1800000"})
    void aTimeIsReadAsPeopleTypeIt(String text, long millis) {
        assertThat(Durations.parse(text)).hasMillis(millis);
    }

    @Test
    void aCommaIsNeverGuessedAt() {
        assertThatThrownBy(() -> Frequency.parse("2,4GHz")).hasMessageContaining("decimal point");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GHz", "1e999", "NaN", "1 2", "1;*RST", "3 furlongs"})
    void nonsenseIsRefused(String text) {
        assertThatThrownBy(() -> Frequency.parse(text)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Power.parse(text)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void aUnitOfAnotherKindIsRefused() {
        assertThatThrownBy(() -> Frequency.parse("-20dBm")).hasMessageContaining("not a frequency");
        assertThatThrownBy(() -> Power.parse("1GHz")).hasMessageContaining("not a level");
        assertThatThrownBy(() -> Power.parse("0 W")).hasMessageContaining("above zero");
    }

    @Test
    void printingAndReadingLoseNoDigit() {
        Random random = new Random(2);
        for (int n = 0; n < 5000; n++) {
            Frequency frequency =
                    new Frequency(BigDecimal.valueOf(random.nextLong(70_000_000_000_000L), random.nextInt(12)));
            Power power = new Power(BigDecimal.valueOf(random.nextInt(-14_400, 3000), 2));
            assertThat(Frequency.parse(frequency.toString())).isEqualTo(frequency);
            assertThat(Frequency.parse(Scpi.of(frequency))).isEqualTo(frequency);
            assertThat(Power.parse(Scpi.of(power))).isEqualTo(power);
        }
    }
}
