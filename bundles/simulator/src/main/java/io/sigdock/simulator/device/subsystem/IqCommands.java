package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The I/Q modulator of a vector model, and the impairments that its baseband generator can add. */
public final class IqCommands {
    private static final String DM = "[:SOURce]:DM";
    private static final String RADIO = "[:SOURce]:RADio";

    private final BasebandFormats formats;
    private final SettingRegistry.Value<Boolean> on;
    private final SettingRegistry.Value<String> source;
    private final SettingRegistry.Value<String> polarity;
    private final SettingRegistry.Value<Boolean> adjusted;
    private final List<SettingRegistry.Value<BigDecimal>> adjustments;
    private Supplier<BigDecimal> offset = () -> BigDecimal.ZERO;
    private Supplier<Boolean> noise = () -> false;
    private Supplier<BigDecimal> carrierToNoise = () -> BigDecimal.ZERO;
    private Supplier<Boolean> phaseNoise = () -> false;

    public IqCommands(SettingRegistry settings, Hardware hardware, BasebandFormats formats) {
        this.formats = formats;
        on = settings.toggle(DM + ":STATe", false);
        on.inOlderStates(() -> !formats.running().isEmpty());
        formats.onSwitch(on::set);
        if (hardware.isMxg()) {
            source = settings.choice(DM + ":SOURce", "INTernal", "EXTernal", "SUM");
        } else {
            source = settings.choice(DM + ":SOURce[1]", "BBG1", "INTernal", "EXTernal", "EXT600", "OFF");
            source.afterWrite(was -> source.set(source.get().replace("INT", "BBG1")));
        }
        polarity = settings.choice(DM + ":POLarity[:ALL]", "NORMal", "INVert", "INVerted");
        String adjustment = DM + ":IQADjustment";
        adjusted = settings.toggle(adjustment + "[:STATe]", false);
        double gain = hardware.isMxg() ? 1 : 4;
        double percent = hardware.isMxg() ? 20 : 50;
        adjustments = List.of(
                settings.number(adjustment + ":GAIN", Units.DECIBELS, -gain, gain, 0.001, 0),
                settings.number(adjustment + ":IOFFset", Units.PERCENT, -percent, percent, 0.001, 0),
                settings.number(adjustment + ":QOFFset", Units.PERCENT, -percent, percent, 0.001, 0),
                settings.number(adjustment + ":QSKew", Units.DEGREES, -10, 10, 0.01, 0));
        defineImpairments(settings, hardware);
    }

    private void defineImpairments(SettingRegistry settings, Hardware hardware) {
        if (hardware.hasBaseband()) {
            offset = settings.number(RADIO + ":ARB:BASeband:FREQuency:OFFSet", Units.HERTZ, -50e6, 50e6, 0.001, 0);
        }
        if (hardware.hasNoise()) {
            noise = settings.toggle(RADIO + ":ARB:NOISe[:STATe]", false);
            carrierToNoise = settings.number(RADIO + ":ARB:NOISe:CN", Units.DECIBELS, -100, 100, 0.01, 0);
            formats.add("awgn", settings.toggle(RADIO + ":AWGN:RT[:STATe]", false));
        }
        if (hardware.hasPhaseNoise()) {
            phaseNoise = settings.toggle(RADIO + ":PHASe:NOISe[:STATe]", false);
        }
    }

    private boolean isInternal() {
        return Set.of("INT", "BBG1").contains(source.get());
    }

    /** The baseband format that the modulator passes on, or an empty text. */
    public String formatOnAir() {
        return on.get() && (isInternal() || source.get().equals("SUM")) ? formats.running() : "";
    }

    /** For while modulation is on. */
    public void describe(EmissionReport emissionReport) {
        emissionReport.putIf(phaseNoise.get(), "phase-noise", "on");
        if (!on.get()) {
            return;
        }
        String format = formatOnAir();
        boolean player = format.equals(BasebandFormats.PLAYER);
        emissionReport.putIf(format.isEmpty() && isInternal(), "iq", "idle");
        emissionReport.putIf(!format.isEmpty() && !player, "format", format);
        emissionReport.putIf(!isInternal(), "iq-source", source.get());
        emissionReport.putIf(polarity.get().equals("INV"), "iq-polarity", "inverted");
        emissionReport.putIf(
                adjusted.get(),
                "iq-adjustments",
                adjustments.stream()
                        .map(value -> EmissionReport.plain(value.get()))
                        .collect(Collectors.joining(",")));
        emissionReport.putIf(
                player && offset.get().signum() != 0, "baseband-offset", EmissionReport.plain(offset.get()));
        emissionReport.putIf(player && noise.get(), "noise", EmissionReport.plain(carrierToNoise.get()));
    }
}
