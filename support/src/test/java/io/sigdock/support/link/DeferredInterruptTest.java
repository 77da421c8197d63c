package io.sigdock.support.link;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeferredInterruptTest {
    @ParameterizedTest
    @CsvSource({"false, false, false", "true, false, true", "false, true, true"})
    void anInterruptIsHiddenUntilTheClose(boolean pending, boolean caught, boolean afterwards) {
        if (pending) {
            Thread.currentThread().interrupt();
        }
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            interrupt.defer();
            if (caught) {
                interrupt.caught();
            }
            interrupt.defer();
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
        }
        assertThat(Thread.interrupted()).isEqualTo(afterwards);
    }
}
