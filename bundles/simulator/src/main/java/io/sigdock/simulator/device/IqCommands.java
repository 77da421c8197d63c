package io.sigdock.simulator.device;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The I/Q modulator of a vector model, and the impairments that its baseband generator can add. */
final class IqCommands {
    private static final String DM = "[:SOURce]:DM";
    private static final String RADIO = "[:SOURce]:RADio";

    private final BasebandFormats formats;
    private final Panel.Value<Boolean> on;
    private final Panel.Value<String> source;
    private final Panel.Value<String> polarity;
    private final Panel.Value<Boolean> adjusted;
    private final List<Panel.Value<BigDecimal>> adjustments;
    private Supplier<BigDecimal> offset = () -> BigDecimal.ZERO;
    private Supplier<Boolean> noise = () -> false;
    private Supplier<BigDecimal> carrierToNoise = () -> BigDecimal.ZERO;
    private Supplier<Boolean> phaseNoise = () -> false;

    IqCommands(Panel panel, Hardware hardware, BasebandFormats formats) {
        this.formats = formats;
        on = panel.toggle(DM + ":STATe", false);
        on.inOlderStates(() -> !formats.running().isEmpty());
        formats.onSwitch(on::set);
        if (hardware.isMxg()) {
            source = panel.choice(DM + ":SOURce", "INTernal", "EXTernal", "SUM");
        } else {
            source = panel.choice(DM + ":SOURce[1]", "BBG1", "INTernal", "EXTernal", "EXT600", "OFF");
            source.afterWrite(was -> source.set(source.get().replace("INT", "BBG1")));
        }
        polarity = panel.choice(DM + ":POLarity[:ALL]", "NORMal", "INVert", "INVerted");
        String adjustment = DM + ":IQADjustment";
        adjusted = panel.toggle(adjustment + "[:STATe]", false);
        double gain = hardware.isMxg() ? 1 : 4;
        double percent = hardware.isMxg() ? 20 : 50;
        adjustments = List.of(
                panel.number(adjustment + ":GAIN", Units.DECIBELS, -gain, gain, 0.001, 0),
                panel.number(adjustment + ":IOFFset", Units.PERCENT, -percent, percent, 0.001, 0),
                panel.number(adjustment + ":QOFFset", Units.PERCENT, -percent, percent, 0.001, 0),
                panel.number(adjustment + ":QSKew", Units.DEGREES, -10, 10, 0.01, 0));
        defineImpairments(panel, hardware);
    }

    private void defineImpairments(Panel panel, Hardware hardware) {
        if (hardware.hasBaseband()) {
            offset = panel.number(RADIO + ":ARB:BASeband:FREQuency:OFFSet", Units.HERTZ, -50e6, 50e6, 0.001, 0);
        }
        if (hardware.hasNoise()) {
            noise = panel.toggle(RADIO + ":ARB:NOISe[:STATe]", false);
            carrierToNoise = panel.number(RADIO + ":ARB:NOISe:CN", Units.DECIBELS, -100, 100, 0.01, 0);
            formats.add("awgn", panel.toggle(RADIO + ":AWGN:RT[:STATe]", false));
        }
        if (hardware.hasPhaseNoise()) {
            phaseNoise = panel.toggle(RADIO + ":PHASe:NOISe[:STATe]", false);
        }
    }

    private boolean isInternal() {
        return Set.of("INT", "BBG1").contains(source.get());
    }

    /** The baseband format that the modulator passes on, or an empty text. */
    String formatOnAir() {
        return on.get() && (isInternal() || source.get().equals("SUM")) ? formats.running() : "";
    }

    /** For while modulation is on. */
    void describe(Air air) {
        air.putIf(phaseNoise.get(), "phase-noise", "on");
        if (!on.get()) {
            return;
        }
        String format = formatOnAir();
        boolean player = format.equals(BasebandFormats.PLAYER);
        air.putIf(format.isEmpty() && isInternal(), "iq", "idle");
        air.putIf(!format.isEmpty() && !player, "format", format);
        air.putIf(!isInternal(), "iq-source", source.get());
        air.putIf(polarity.get().equals("INV"), "iq-polarity", "inverted");
        air.putIf(
                adjusted.get(),
                "iq-adjustments",
                adjustments.stream().map(value -> Air.plain(value.get())).collect(Collectors.joining(",")));
        air.putIf(player && offset.get().signum() != 0, "baseband-offset", Air.plain(offset.get()));
        air.putIf(player && noise.get(), "noise", Air.plain(carrierToNoise.get()));
    }
}
