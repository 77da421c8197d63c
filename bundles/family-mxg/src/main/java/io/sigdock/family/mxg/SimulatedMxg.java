package io.sigdock.family.mxg;

import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.support.simulator.KeysightSimulatedFamily;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** The simulated MXGs. Their figures are kept apart from {@link MxgFamily}'s, so that a slip in one shows against the other. */
@Component(service = SimulatedFamily.class)
public final class SimulatedMxg extends KeysightSimulatedFamily {
    private static final Map<String, Frequency> CLOCKS = Map.of("651", mhz(30), "652", mhz(60), "654", mhz(125));

    public SimulatedMxg() {
        super(
                "A.01.86",
                new Row("N5161A", false, "503=3 506=6", "506,1EA,UNT,UNU"),
                new Row("N5162A", true, "503=3 506=6", "506,654,019,403,432,1EA,UNT,UNU"),
                new Row("N5181A", false, "501=1 503=3 506=6", "506,1EA,UNT,UNU"),
                new Row("N5182A", true, "503=3 506=6", "506,654,019,403,432,1EA,UNT,UNU"),
                new Row("N5183A", false, "520=20 532=31.8 540=40", "540,1E1,UNT,UNU"));
    }

    @Override
    protected KeysightHardware hardware(Row row, Set<String> options, Frequency top) {
        boolean microwave = row.model().equals("N5183A");
        boolean attenuator = !microwave || options.contains("1E1");
        return new KeysightHardware(
                KeysightHardware.Series.MXG,
                new Range<>(khz(100), top),
                microwave
                        ? new Range<>(dbm(attenuator ? -130 : -20), dbm(30))
                        : new Range<>(dbm(-144), dbm(options.contains("1EA") ? 23 : 13)),
                attenuator,
                row.vector(),
                options.stream()
                        .filter(code -> row.vector() && CLOCKS.containsKey(code))
                        .map(CLOCKS::get)
                        .max(Comparator.naturalOrder()),
                options.contains("019") ? 320_000_000 : 40_000_000,
                options.contains("005") ? 6_000_000_000L : 4_000_000_000L);
    }
}
