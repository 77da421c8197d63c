package io.sigdock.transport.gpib;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.quantity.Durations;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeoutCodeTest {
    @ParameterizedTest
    @CsvSource({
        "1us, 1",
        "10us, 1",
        "11us, 2",
        "100ms, 9",
        "1s, 11",
        "1001ms, 12",
        "5s, 13",
        "30s, 14",
        "100s, 15",
        "24h, 17"
    })
    void aTimeoutIsRoundedUpAndNeverMeansForEver(String timeout, int code) {
        assertThat(GpibHandle.timeoutCode(Durations.parse(timeout))).isEqualTo(code);
    }
}
