package io.sigdock.family.esg;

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

/** The simulated ESGs. Their figures are kept apart from {@link EsgFamily}'s, so that a slip in one shows against the other. */
@Component(service = SimulatedFamily.class)
public final class SimulatedEsg extends KeysightSimulatedFamily {
    private static final Set<String> BASEBAND_OPTIONS = Set.of("001", "002", "601", "602");

    public SimulatedEsg() {
        super(
                "C.05.85",
                new Row("E4428C", false, "503=3 506=6", "506,UNJ"),
                new Row("E4438C", true, "501=1 502=2 503=3 504=4 506=6", "005,403,506,602,UNJ"));
    }

    @Override
    protected KeysightHardware hardware(Row row, Set<String> options, Frequency top) {
        long samples = options.contains("602") ? 67_018_496 : options.contains("002") ? 33_509_120 : 8_377_088;
        return new KeysightHardware(
                KeysightHardware.Series.ESG,
                new Range<>(khz(100), top),
                new Range<>(dbm(-136), dbm(20)),
                true,
                row.vector(),
                Optional.of(mhz(100)).filter(clock -> row.vector() && !Collections.disjoint(options, BASEBAND_OPTIONS)),
                4 * samples,
                options.contains("005") ? 6_000_000_000L : 512_000_000);
    }
}
