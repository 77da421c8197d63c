package io.sigdock.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
    @Test
    void optionsAreTakenFromAnywhereBeforeTheDoubleDash() {
        Arguments arguments =
                new Arguments(List.of("--json", "scpi", "--timeout=1s", "x", "--trace", "t", "--", "--model", "m"));
        assertThat(arguments.takeFlag("--json")).isTrue();
        assertThat(arguments.takeValue("--timeout")).contains("1s");
        assertThat(arguments.takeValue("--trace")).contains("t");
        assertThat(arguments.takeValue("--model")).isEmpty();
        assertThat(arguments.rest()).containsExactly("scpi", "x", "--", "--model", "m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--trace", "--trace --json", "--trace a --trace b", "--trace="})
    void anOptionNeedsOneValue(String line) {
        assertThatThrownBy(() -> new Arguments(List.of(line.split(" "))).takeValue("--trace"))
                .hasMessage("--trace needs exactly one value.");
    }
}
