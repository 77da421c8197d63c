package io.sigdock.files;

import static io.sigdock.files.TestWaveforms.TONE;

import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.UsedStatesTestBase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Playing on seeded used states. */
@Tag("slow")
class UsedStatesPlayTest extends UsedStatesTestBase {
    @ParameterizedTest
    @CsvSource({"N5182A, 1000", "E4438C, 200", "E8267D, 200"})
    void playCleansToThePresetOutputOrNamesEveryDifference(String model, int states) {
        start(model);
        // Each play replaces the one before, which takes one round trip more than the first.
        judge(states, 9, ON_AIR, settings -> SafetyBench.play(generator, TONE, "tone", settings));
    }
}
