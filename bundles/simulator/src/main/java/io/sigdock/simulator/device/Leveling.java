package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import java.math.BigDecimal;
import java.util.function.Supplier;

/** The automatic level control (ALC), its power search, and the step attenuator. */
final class Leveling {
    private static final String POWER = "[:SOURce]:POWer";

    private final Panel.Value<Boolean> alc;
    private final Panel.Value<Boolean> autoSearch;
    private final Panel.Value<String> searchedAt;
    private final Supplier<String> carrier;
    private Supplier<String> source = () -> "INT";
    private Supplier<Boolean> autoAttenuation = () -> true;
    private Supplier<BigDecimal> attenuation = () -> BigDecimal.ZERO;

    /** {@code carrier} gives the frequency and level as a text. A power search holds until that changes. */
    Leveling(CommandTable table, Panel panel, Hardware hardware, Supplier<Boolean> rf, Supplier<String> carrier) {
        this.carrier = carrier;
        boolean psg = hardware.series() == Hardware.Series.PSG;
        alc = panel.toggle(POWER + ":ALC[:STATe]", true);
        if (hardware.hasAttenuator()) {
            autoAttenuation = panel.toggle(POWER + ":ATTenuation:AUTO", true);
            attenuation = panel.number(POWER + ":ATTenuation", Units.DECIBELS, 0, psg ? 115 : 130, 5, 115);
        }
        autoSearch = panel.append(panel.value(true));
        searchedAt = panel.append(panel.value(""));
        table.query(POWER + ":ALC:SEARch", () -> autoSearch.get() ? "1" : "0");
        table.command(POWER + ":ALC:SEARch", 1, 1, params -> {
            if (!params.is(0, "ONCE")) {
                autoSearch.set(params.bool(0));
            } else if (rf.get() && !alc.get()) {
                searchedAt.set(carrier.get());
            }
        });
        alc.afterWrite(was -> searchedAt.set(alc.get() ? "" : searchedAt.get()));
        if (psg || hardware.model().equals("N5183A")) {
            source = panel.append(panel.choice(POWER + ":ALC:SOURce", "INTernal", "DIODe", "MMHead"));
        } else if (hardware.isMxg()) {
            source = panel.append(panel.choice(POWER + ":ALC:SOURce", "INTernal", "DIODe"));
        }
    }

    void describe(Air air) {
        if (alc.get()) {
            air.putIf(!source.get().equals("INT"), "alc-source", source.get());
        } else {
            air.put("alc", "off");
            air.put(
                    "power-search",
                    searchedAt.get().equals(carrier.get()) ? "done" : autoSearch.get() ? "auto" : "none");
        }
        air.putIf(!autoAttenuation.get(), "attenuator-hold", Air.plain(attenuation.get()));
    }
}
