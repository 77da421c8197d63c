package io.sigdock.family.psg;

import static io.sigdock.api.generator.Trait.ANALOG_MODULATION;
import static io.sigdock.api.generator.Trait.ATTENUATOR;
import static io.sigdock.api.generator.Trait.CONDITIONS;
import static io.sigdock.api.generator.Trait.DWELL;
import static io.sigdock.api.generator.Trait.EXTERNAL_LEVELING;
import static io.sigdock.api.generator.Trait.FAMILY_COMMANDS;
import static io.sigdock.api.generator.Trait.FREQUENCY;
import static io.sigdock.api.generator.Trait.LEVEL;
import static io.sigdock.api.generator.Trait.LF_OUTPUT;
import static io.sigdock.api.generator.Trait.LIST_POINTS;
import static io.sigdock.api.generator.Trait.MARKER_DESTINATIONS;
import static io.sigdock.api.generator.Trait.NOISE;
import static io.sigdock.api.generator.Trait.OPTION_QUERIES;
import static io.sigdock.api.generator.Trait.PULSE_MODES;
import static io.sigdock.api.generator.Trait.PULSE_MODULATION;
import static io.sigdock.api.generator.Trait.SAMPLE_RATE;
import static io.sigdock.api.generator.Trait.SECOND_SOURCES;
import static io.sigdock.api.generator.Trait.SERIAL_PORT;
import static io.sigdock.api.generator.Trait.USER_FILE_BYTES;
import static io.sigdock.api.generator.Trait.WAVEFORM_SAMPLES;
import static io.sigdock.api.generator.Trait.WAVEFORM_STORAGE;
import static io.sigdock.api.generator.Trait.WIDEBAND_AM;
import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.hz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.api.status.Condition.BASEBAND_BUSY;
import static io.sigdock.api.status.Condition.BASEBAND_TRANSFERRING;
import static io.sigdock.api.status.Condition.BASEBAND_UNLOCKED;
import static io.sigdock.api.status.Condition.DC_FM_ZEROING;
import static io.sigdock.api.status.Condition.DC_FM_ZEROING_FAILED;
import static io.sigdock.api.status.Condition.DETECTOR_HEATER_FAULT;
import static io.sigdock.api.status.Condition.GHZ_REFERENCE_UNLOCKED;
import static io.sigdock.api.status.Condition.INPUT_1_HIGH;
import static io.sigdock.api.status.Condition.INPUT_1_LOW;
import static io.sigdock.api.status.Condition.INPUT_2_HIGH;
import static io.sigdock.api.status.Condition.INPUT_2_LOW;
import static io.sigdock.api.status.Condition.IQ_CALIBRATING;
import static io.sigdock.api.status.Condition.IQ_CALIBRATION_FAILED;
import static io.sigdock.api.status.Condition.MODULATION_UNCALIBRATED;
import static io.sigdock.api.status.Condition.OVEN_COLD;
import static io.sigdock.api.status.Condition.REFERENCE_UNLOCKED;
import static io.sigdock.api.status.Condition.REVERSE_POWER;
import static io.sigdock.api.status.Condition.SAMPLER_UNLOCKED;
import static io.sigdock.api.status.Condition.SELF_TEST_FAILED;
import static io.sigdock.api.status.Condition.SETTLING;
import static io.sigdock.api.status.Condition.SWEEPING;
import static io.sigdock.api.status.Condition.SWEEP_CALCULATING;
import static io.sigdock.api.status.Condition.SYNTHESIZER_UNLOCKED;
import static io.sigdock.api.status.Condition.UNLEVELED;
import static io.sigdock.api.status.Condition.WAITING_FOR_TRIGGER;
import static io.sigdock.api.status.Condition.YO_UNLOCKED;

import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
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

/** E8257D, E8257N, E8267D, E8663B and E8663D. Their top level depends on the band, so the instrument is asked. */
@Component
@SigdockModels({"E8257D", "E8257N", "E8267D", "E8663B", "E8663D"})
public final class PsgFamily implements Family {
    private static final Range<Frequency> CLOCK = new Range<>(hz(1), mhz(100));

    private static final Set<Condition> BITS = Condition.standardAnd(
            SETTLING,
            SWEEPING,
            WAITING_FOR_TRIGGER,
            DC_FM_ZEROING,
            SWEEP_CALCULATING,
            OVEN_COLD,
            SELF_TEST_FAILED,
            REVERSE_POWER,
            UNLEVELED,
            DETECTOR_HEATER_FAULT,
            SYNTHESIZER_UNLOCKED,
            REFERENCE_UNLOCKED,
            GHZ_REFERENCE_UNLOCKED,
            SAMPLER_UNLOCKED,
            YO_UNLOCKED,
            INPUT_1_LOW,
            INPUT_1_HIGH,
            INPUT_2_LOW,
            INPUT_2_HIGH,
            MODULATION_UNCALIBRATED,
            DC_FM_ZEROING_FAILED);

    private static final Model PSG = Model.named("PSG")
            .madeBy("Agilent", "Keysight")
            .with(OPTION_QUERIES, List.of(":DIAG:CPU:INFO:OPT?", ":DIAG:CPU:INFO:OPT:DET?"))
            .with(FAMILY_COMMANDS, true)
            .with(EXTERNAL_LEVELING, true)
            .with(SERIAL_PORT, true)
            .with(LIST_POINTS, 1601)
            .with(DWELL, new Range<>(Duration.ofMillis(1), Duration.ofSeconds(60)))
            .with(CONDITIONS, BITS)
            .option("UNT", ANALOG_MODULATION, true)
            .option("UNT", SECOND_SOURCES, true)
            .option("UNT", LF_OUTPUT, true)
            .option("UNU", PULSE_MODULATION, true)
            .option("UNW", PULSE_MODULATION, true)
            .option("UNU", PULSE_MODES, true)
            .option("UNW", PULSE_MODES, true);

    // For the models whose options are unknown or unconfirmed. The instrument itself rejects a feature that it lacks.
    private static final Model EQUIPPED = PSG.with(ATTENUATOR, true)
            .with(ANALOG_MODULATION, true)
            .with(SECOND_SOURCES, true)
            .with(LF_OUTPUT, true)
            .with(PULSE_MODULATION, true)
            .with(PULSE_MODES, true);

    private static final Model E8663 = EQUIPPED.option("503", FREQUENCY, upTo(3.2))
            .option("509", FREQUENCY, upTo(9))
            .with(LEVEL, from(-135));

    private static final List<Model> MODELS = List.of(
            Model.named("E8257D")
                    .like(PSG)
                    .option("1E1", ATTENUATOR, true)
                    .option("513", FREQUENCY, upTo(13))
                    .option("520", FREQUENCY, upTo(20))
                    .option("521", FREQUENCY, new Range<>(mhz(10), ghz(20)))
                    .option("532", FREQUENCY, upTo(31.8))
                    .option("540", FREQUENCY, upTo(40))
                    .option("550", FREQUENCY, upTo(50))
                    .option("567", FREQUENCY, upTo(70))
                    .with(LEVEL, from(-20))
                    .option("1E1", LEVEL, from(-135))
                    .option("1E1+550", LEVEL, from(-110))
                    .option("1E1+567", LEVEL, from(-110)),
            // Its option codes are unknown.
            Model.named("E8257N").like(EQUIPPED).with(FREQUENCY, upTo(50)).with(LEVEL, from(-135)),
            Model.named("E8267D")
                    .like(PSG)
                    .with(ATTENUATOR, true)
                    .with(
                            CONDITIONS,
                            Condition.and(
                                    BITS,
                                    IQ_CALIBRATING,
                                    BASEBAND_BUSY,
                                    BASEBAND_TRANSFERRING,
                                    BASEBAND_UNLOCKED,
                                    IQ_CALIBRATION_FAILED))
                    .option("520", FREQUENCY, new Range<>(khz(250), ghz(20)))
                    .option("532", FREQUENCY, new Range<>(khz(250), ghz(31.8)))
                    .option("544", FREQUENCY, new Range<>(khz(250), ghz(44)))
                    .with(LEVEL, from(-130))
                    .with(WIDEBAND_AM, true)
                    .option("403", NOISE, true)
                    .option("601", SAMPLE_RATE, CLOCK)
                    .option("602", SAMPLE_RATE, CLOCK)
                    .with(WAVEFORM_SAMPLES, 8_377_088L)
                    .option("602", WAVEFORM_SAMPLES, 67_018_496L)
                    .with(WAVEFORM_STORAGE, new WaveformStorage(4, 0, true))
                    .option("601", USER_FILE_BYTES, 800_000L)
                    .option("602", USER_FILE_BYTES, 6_400_000L)
                    .with(MARKER_DESTINATIONS, List.of("PULS", "ALCH", "AAMP")),
            Model.named("E8663B").like(E8663),
            Model.named("E8663D").like(E8663));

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

    private static Range<Power> from(double lowest) {
        return new Range<>(dbm(lowest), dbm(25));
    }
}
