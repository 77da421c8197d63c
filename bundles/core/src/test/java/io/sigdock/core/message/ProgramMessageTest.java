package io.sigdock.core.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramMessageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            *IDN?                      | 1
            FREQ 1 GHz;POW?;:OUTP?     | 2
            FREQ? MAX                  | 1
            DISP:TEXT "why?;A?"        | 0
            DISP:TEXT 'it''s;A?';B?    | 1
            MEM:DATA "x",#14;A?";B?    | 1
            *ESE #HFF;*ESE?            | 1
            """)
    void onlyHeadersCountAsQueries(String message, int queries) {
        assertThat(ProgramMessage.parse(message).queries()).isEqualTo(queries);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", " ; ", "A\nB", "A \"open", "A #15ab", "A #0ab", "A #2x", "POW \u221220", "A \"\u00e9\""})
    void whatCannotBeFramedIsRefused(String message) {
        assertThatThrownBy(() -> ProgramMessage.parse(message)).isInstanceOf(BadInputException.class);
    }

    @Test
    void joinedCommandsEachStartAtTheRoot() {
        assertThat(ProgramMessage.join(List.of("FREQ:MODE CW", "POW 0", "*WAI")).text())
                .isEqualTo(":FREQ:MODE CW;:POW 0;*WAI");
        assertThatThrownBy(() -> ProgramMessage.join(List.of("*OPT?", "FREQ?")))
                .hasMessageContaining("must be the last");
    }

    @Test
    void aBlockKeepsEveryByteAndIsSummarised() {
        Random random = new Random(8);
        for (int n = 0; n < 2000; n++) {
            String data = random.ints(1 + random.nextInt(9), 0, 8)
                    .mapToObj(i -> "\n ;?\"#1\u00ff".substring(i, i + 1))
                    .collect(Collectors.joining());
            String head = "DATA #1" + data.length();
            ProgramMessage message = ProgramMessage.parse(head + data);
            assertThat(message)
                    .isEqualTo(
                            new ProgramMessage(head + data, head + "<" + data.length() + " bytes>", 0, false, false));
        }
    }
}
