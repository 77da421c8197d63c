package io.sigdock.family.psg;

import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.support.simulator.KeysightSimulatedFamily;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** The simulated PSGs. Their figures are kept apart from {@link PsgFamily}'s, so that a slip in one shows against the other. */
@Component(service = SimulatedFamily.class)
public final class SimulatedPsg extends KeysightSimulatedFamily {
    private static final Set<String> BASEBAND_OPTIONS = Set.of("001", "002", "601", "602");

    public SimulatedPsg() {
        super(
                "C.06.21",
                new Row("E8257D", false, "513=13 520=20 521=20 532=31.8 540=40 550=50 567=70", "007,540,1E1,UNT,UNU"),
                new Row("E8257N", false, "540=40 550=50", "540,1E1,UNT,UNU"),
                new Row("E8267D", true, "520=20 532=31.8 544=44", "005,403,544,602,UNT,UNU"),
                new Row("E8663B", false, "503=3.2 509=9", "509,1E1,UNT,UNU"),
                new Row("E8663D", false, "503=3.2 509=9", "509,1E1,UNT,UNU"));
    }

    @Override
    protected KeysightHardware hardware(Row row, Set<String> options, Frequency top) {
        long samples = options.contains("602") ? 67_018_496 : options.contains("002") ? 33_509_120 : 8_377_088;
        return new KeysightHardware(
                KeysightHardware.Series.PSG,
                new Range<>(options.contains("521") ? mhz(10) : khz(row.vector() ? 250 : 100), top),
                new Range<>(dbm(lowestDbm(row.model(), options)), dbm(25)),
                !row.model().equals("E8257D") || options.contains("1E1"),
                row.vector(),
                Optional.of(mhz(100)).filter(clock -> row.vector() && !Collections.disjoint(options, BASEBAND_OPTIONS)),
                4 * samples,
                options.contains("005") ? 6_000_000_000L : 512_000_000);
    }

    private static int lowestDbm(String model, Set<String> options) {
        return switch (model) {
            case "E8267D" -> -130;
            case "E8663B", "E8663D" -> -135;
            default ->
                !options.contains("1E1") ? -20 : options.contains("550") || options.contains("567") ? -110 : -135;
        };
    }
}
