package io.sigdock.family.mxg;

import static io.sigdock.api.generator.Trait.ANALOG_MODULATION;
import static io.sigdock.api.generator.Trait.ATTENUATOR;
import static io.sigdock.api.generator.Trait.CONDITIONS;
import static io.sigdock.api.generator.Trait.DWELL;
import static io.sigdock.api.generator.Trait.EQUALIZER;
import static io.sigdock.api.generator.Trait.EXTERNAL_LEVELING;
import static io.sigdock.api.generator.Trait.FAMILY_COMMANDS;
import static io.sigdock.api.generator.Trait.FREQUENCY;
import static io.sigdock.api.generator.Trait.LAST_FIRMWARE_WITHOUT_LXI;
import static io.sigdock.api.generator.Trait.LEVEL;
import static io.sigdock.api.generator.Trait.LIST_POINTS;
import static io.sigdock.api.generator.Trait.LOGARITHMIC_SWEEP;
import static io.sigdock.api.generator.Trait.MARKER_DESTINATIONS;
import static io.sigdock.api.generator.Trait.NOISE;
import static io.sigdock.api.generator.Trait.OPTION_QUERIES;
import static io.sigdock.api.generator.Trait.PHASE_NOISE;
import static io.sigdock.api.generator.Trait.PULSE_MODES;
import static io.sigdock.api.generator.Trait.PULSE_MODULATION;
import static io.sigdock.api.generator.Trait.SAMPLE_RATE;
import static io.sigdock.api.generator.Trait.TUNABLE_REFERENCE;
import static io.sigdock.api.generator.Trait.WAVEFORM_SAMPLES;
import static io.sigdock.api.generator.Trait.WAVEFORM_STORAGE;
import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.hz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.api.status.Condition.ALC_DETECTOR_COLD;
import static io.sigdock.api.status.Condition.DC_FM_ZEROING;
import static io.sigdock.api.status.Condition.DETECTOR_HEATER_FAULT;
import static io.sigdock.api.status.Condition.GHZ_REFERENCE_UNLOCKED;
import static io.sigdock.api.status.Condition.INPUT_1_HIGH;
import static io.sigdock.api.status.Condition.INPUT_1_LOW;
import static io.sigdock.api.status.Condition.IQ_CALIBRATING;
import static io.sigdock.api.status.Condition.IQ_CALIBRATION_FAILED;
import static io.sigdock.api.status.Condition.MODULATION_UNCALIBRATED;
import static io.sigdock.api.status.Condition.REFERENCE_UNLOCKED;
import static io.sigdock.api.status.Condition.REVERSE_POWER;
import static io.sigdock.api.status.Condition.SELF_TEST_FAILED;
import static io.sigdock.api.status.Condition.SETTLING;
import static io.sigdock.api.status.Condition.SWEEPING;
import static io.sigdock.api.status.Condition.SWEEP_CALCULATING;
import static io.sigdock.api.status.Condition.SYNTHESIZER_UNLOCKED;
import static io.sigdock.api.status.Condition.UNLEVELED;
import static io.sigdock.api.status.Condition.WAITING_FOR_TRIGGER;

import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.SigdockModels;
import io.sigdock.api.status.Condition;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** N5161A, N5162A, N5181A, N5182A and N5183A. Levels are the settable ones, which exceed the specified ones. */
@Component
@SigdockModels({"N5161A", "N5162A", "N5181A", "N5182A", "N5183A"})
public final class MxgFamily implements Family {
    // It does not answer for the baseband group at all.
    private static final Set<Condition> BITS = Condition.standardAnd(
            SETTLING,
            SWEEPING,
            WAITING_FOR_TRIGGER,
            DC_FM_ZEROING,
            ALC_DETECTOR_COLD,
            SELF_TEST_FAILED,
            UNLEVELED,
            DETECTOR_HEATER_FAULT,
            SYNTHESIZER_UNLOCKED,
            REFERENCE_UNLOCKED);

    private static final Model MXG = Model.named("MXG")
            .madeBy("Agilent", "Keysight")
            .with(OPTION_QUERIES, List.of(":DIAG:CPU:INFO:OPT?"))
            .with(FAMILY_COMMANDS, true)
            .with(LOGARITHMIC_SWEEP, true)
            .with(EXTERNAL_LEVELING, true)
            .option("1ER", TUNABLE_REFERENCE, true)
            .option("UNT", ANALOG_MODULATION, true)
            .option("UNU", PULSE_MODULATION, true)
            .option("UNW", PULSE_MODULATION, true)
            .option("UNU", PULSE_MODES, true)
            .option("UNW", PULSE_MODES, true)
            .with(LAST_FIRMWARE_WITHOUT_LXI, "A.01.50")
            .with(LIST_POINTS, 1601)
            .with(DWELL, new Range<>(Duration.ofNanos(100_000), Duration.ofSeconds(100)));

    private static final Model RF = MXG.with(ATTENUATOR, true)
            .with(CONDITIONS, Condition.and(BITS, REVERSE_POWER))
            .option("503", FREQUENCY, upTo(3))
            .option("506", FREQUENCY, upTo(6))
            .with(LEVEL, new Range<>(dbm(-144), dbm(13)))
            .option("1EA", LEVEL, new Range<>(dbm(-144), dbm(23)));

    private static final Model VECTOR = RF.with(
                    CONDITIONS, Condition.and(BITS, REVERSE_POWER, IQ_CALIBRATING, IQ_CALIBRATION_FAILED))
            .option("651", SAMPLE_RATE, clockUpTo(30))
            .option("652", SAMPLE_RATE, clockUpTo(60))
            .option("654", SAMPLE_RATE, clockUpTo(125))
            // Upgrades, whose rates are unconfirmed; the instrument's own limit is asked first.
            .option("670", SAMPLE_RATE, clockUpTo(125))
            .option("671", SAMPLE_RATE, clockUpTo(125))
            .option("672", SAMPLE_RATE, clockUpTo(125))
            .option("673", SAMPLE_RATE, clockUpTo(125))
            .option("674", SAMPLE_RATE, clockUpTo(125))
            .with(WAVEFORM_SAMPLES, (40_000_000L - 512) / 5)
            .option("019", WAVEFORM_SAMPLES, (320_000_000L - 512) / 5)
            .with(WAVEFORM_STORAGE, new WaveformStorage(5, 512, false))
            .with(EQUALIZER, true)
            .option("403", NOISE, true)
            .option("432", PHASE_NOISE, true)
            .with(MARKER_DESTINATIONS, List.of("PULS", "ALCH"));

    private static final List<Model> MODELS = List.of(
            Model.named("N5161A").like(RF),
            Model.named("N5162A").like(VECTOR),
            Model.named("N5181A").option("501", FREQUENCY, upTo(1)).like(RF),
            Model.named("N5182A").like(VECTOR),
            Model.named("N5183A")
                    .like(MXG)
                    .option("1E1", ATTENUATOR, true)
                    .with(
                            CONDITIONS,
                            Condition.and(
                                    BITS,
                                    SWEEP_CALCULATING,
                                    GHZ_REFERENCE_UNLOCKED,
                                    INPUT_1_LOW,
                                    INPUT_1_HIGH,
                                    MODULATION_UNCALIBRATED))
                    .option("520", FREQUENCY, upTo(20))
                    .option("532", FREQUENCY, upTo(31.8))
                    .option("540", FREQUENCY, upTo(40))
                    .with(LEVEL, new Range<>(dbm(-20), dbm(30)))
                    .option("1E1", LEVEL, new Range<>(dbm(-130), dbm(30))));

    @Reference(target = Dialect.KEYSIGHT, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable Dialect keysight;

    @Override
    public List<Model> models() {
        return MODELS;
    }

    @Override
    public Optional<Dialect> dialect(Model model) {
        return Optional.ofNullable(keysight);
    }

    private static Range<Frequency> upTo(double gigahertz) {
        return new Range<>(khz(100), ghz(gigahertz));
    }

    private static Range<Frequency> clockUpTo(double megahertz) {
        return new Range<>(hz(100), mhz(megahertz));
    }
}
