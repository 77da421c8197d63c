package io.sigdock.generator;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.generator.Settings;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.fixture.safety.UsedStatesTestBase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Setting and sweeping on seeded used states. */
@Tag("slow")
class UsedStatesTest extends UsedStatesTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "N5183A", "E4438C", "E8257D"})
    void setCleansToThePresetOutputOrNamesEveryDifference(String model) {
        start(model);
        judge(150, 5, ON_AIR, settings -> generator.apply(settings));
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E8267D"})
    void aSweepCleansToThePresetOutputOrNamesEveryDifference(String model) {
        start(model);
        Sweep sweep = Sweep.steps(ghz(1), ghz(1.1), 3).withContinuous(true);
        judge(
                150,
                5,
                Settings.NONE.withPower(dbm(-20)).withRf(true),
                settings -> generator.as(Sweeper.class).start(sweep.withSettings(settings)));
    }
}
