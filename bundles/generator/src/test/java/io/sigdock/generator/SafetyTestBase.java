package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A new {@link SafetyBench} for each test. */
abstract class SafetyTestBase {
    @TempDir
    Path folder;

    SafetyBench bench;

    @BeforeEach
    final void start() {
        bench = new SafetyBench(folder);
    }

    @AfterEach
    final void stop() {
        bench.close();
    }

    static void refused(Runnable call, String... complaints) {
        assertThatThrownBy(call::run).isInstanceOf(BadInputException.class).hasMessageContainingAll(complaints);
    }
}
