package io.sigdock.api.scpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatumTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "255",
                "+255",
                "255.",
                "+2.55000000000E+002",
                "2.55e2",
                "2550 E -1",
                ".255E3",
                "#HFF",
                "#hff",
                "#Q377",
                "#B11111111"
            })
    void everyNumberFormIsRead(String text) {
        assertThat(new Datum(text).asLong()).isEqualTo(255);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"2500\"", "' +2.5E+003 '", "2500 HZ", "2.5khz", "0.0025 MHZ", "2500DBM", "2500 PCT"})
    void aNumberMayBeQuotedOrHaveItsUnit(String text) {
        assertThat(new Datum(text).asLong()).isEqualTo(2500);
    }

    @Test
    void scpiCodesAreNotTakenForValues() {
        assertThat(new Datum("9.91E+37").asDouble()).isNaN();
        assertThat(new Datum("-9.9E37").asDouble()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThatThrownBy(() -> new Datum("9.9E37").decimal()).isInstanceOf(InstrumentException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "CW", "1,5", "1.5", "#H", "1E99999", "\"CW\"", "1 MS", "1 FT"})
    void whatIsNoWholeNumberIsAnError(String text) {
        assertThatThrownBy(() -> new Datum(text).asLong()).isInstanceOf(InstrumentException.class);
    }

    @Test
    void quotedTextComesBackAsItWas() {
        Random random = new Random(3);
        for (int n = 0; n < 2000; n++) {
            String text = random.ints(random.nextInt(8), 0, 7)
                    .mapToObj(i -> "\"';,# a".substring(i, i + 1))
                    .collect(Collectors.joining());
            assertThat(new Datum(Scpi.quote(text)).string()).isEqualTo(text);
        }
    }

    @Test
    void textCannotEndItsMessage() {
        assertThatThrownBy(() -> Scpi.quote("a\n:OUTP ON")).isInstanceOf(BadInputException.class);
    }
}
