package io.sigdock.simulator.device.subsystem;

import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import java.math.BigDecimal;
import java.util.function.Supplier;

/** The automatic level control (ALC), its power search, and the step attenuator. */
public final class Leveling {
    private static final String POWER = "[:SOURce]:POWer";

    private final SettingRegistry.Value<Boolean> alc;
    private final SettingRegistry.Value<Boolean> autoSearch;
    private final SettingRegistry.Value<String> searchedAt;
    private final Supplier<String> carrier;
    private Supplier<String> source = () -> "INT";
    private Supplier<Boolean> autoAttenuation = () -> true;
    private Supplier<BigDecimal> attenuation = () -> BigDecimal.ZERO;

    /** {@code carrier} gives the frequency and level as a text. A power search is valid until that text changes. */
    Leveling(
            CommandTable table,
            SettingRegistry settings,
            Hardware hardware,
            Supplier<Boolean> rf,
            Supplier<String> carrier) {
        this.carrier = carrier;
        boolean psg = hardware.series() == KeysightHardware.Series.PSG;
        alc = settings.toggle(POWER + ":ALC[:STATe]", true);
        if (hardware.hasAttenuator()) {
            autoAttenuation = settings.toggle(POWER + ":ATTenuation:AUTO", true);
            attenuation = settings.number(POWER + ":ATTenuation", Units.DECIBELS, 0, psg ? 115 : 130, 5, 115);
        }
        autoSearch = settings.append(settings.value(true));
        searchedAt = settings.append(settings.value(""));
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
            source = settings.append(settings.choice(POWER + ":ALC:SOURce", "INTernal", "DIODe", "MMHead"));
        } else if (hardware.isMxg()) {
            source = settings.append(settings.choice(POWER + ":ALC:SOURce", "INTernal", "DIODe"));
        }
    }

    public void describe(EmissionReport emissionReport) {
        if (alc.get()) {
            emissionReport.putIf(!source.get().equals("INT"), "alc-source", source.get());
        } else {
            emissionReport.put("alc", "off");
            emissionReport.put(
                    "power-search",
                    searchedAt.get().equals(carrier.get()) ? "done" : autoSearch.get() ? "auto" : "none");
        }
        emissionReport.putIf(!autoAttenuation.get(), "attenuator-hold", EmissionReport.plain(attenuation.get()));
    }
}
