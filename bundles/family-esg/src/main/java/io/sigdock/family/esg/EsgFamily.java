package io.sigdock.family.esg;

import static io.sigdock.api.generator.Trait.ANALOG_MODULATION;
import static io.sigdock.api.generator.Trait.ATTENUATOR;
import static io.sigdock.api.generator.Trait.CONDITIONS;
import static io.sigdock.api.generator.Trait.DWELL;
import static io.sigdock.api.generator.Trait.FAMILY_COMMANDS;
import static io.sigdock.api.generator.Trait.FREQUENCY;
import static io.sigdock.api.generator.Trait.LEVEL;
import static io.sigdock.api.generator.Trait.LF_OUTPUT;
import static io.sigdock.api.generator.Trait.LIST_POINTS;
import static io.sigdock.api.generator.Trait.MARKER_DESTINATIONS;
import static io.sigdock.api.generator.Trait.NOISE;
import static io.sigdock.api.generator.Trait.OPTION_QUERIES;
import static io.sigdock.api.generator.Trait.PULSE_MODULATION;
import static io.sigdock.api.generator.Trait.PULSE_SHAPES;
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
import static io.sigdock.api.status.Condition.BERT_MEASURING;
import static io.sigdock.api.status.Condition.BERT_NO_CLOCK;
import static io.sigdock.api.status.Condition.BERT_NO_DATA;
import static io.sigdock.api.status.Condition.BERT_SYNCHRONIZING;
import static io.sigdock.api.status.Condition.BERT_SYNC_LOST;
import static io.sigdock.api.status.Condition.DC_FM_ZEROING;
import static io.sigdock.api.status.Condition.DC_FM_ZEROING_FAILED;
import static io.sigdock.api.status.Condition.DEMODULATOR_LEVEL;
import static io.sigdock.api.status.Condition.DEMODULATOR_NO_SYNC;
import static io.sigdock.api.status.Condition.DEMODULATOR_UNLOCKED;
import static io.sigdock.api.status.Condition.DEMODULATOR_WAITING;
import static io.sigdock.api.status.Condition.DETECTOR_HEATER_FAULT;
import static io.sigdock.api.status.Condition.GHZ_REFERENCE_UNLOCKED;
import static io.sigdock.api.status.Condition.INPUT_1_HIGH;
import static io.sigdock.api.status.Condition.INPUT_1_LOW;
import static io.sigdock.api.status.Condition.INPUT_2_HIGH;
import static io.sigdock.api.status.Condition.INPUT_2_LOW;
import static io.sigdock.api.status.Condition.IQ_CALIBRATING;
import static io.sigdock.api.status.Condition.IQ_CALIBRATION_FAILED;
import static io.sigdock.api.status.Condition.IQ_OVERDRIVEN;
import static io.sigdock.api.status.Condition.MODULATION_UNCALIBRATED;
import static io.sigdock.api.status.Condition.OVEN_COLD;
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

/** E4428C and E4438C. They are specified from 250 kHz, and can be set from 100 kHz. */
@Component
@SigdockModels({"E4428C", "E4438C"})
public final class EsgFamily implements Family {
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
            INPUT_1_LOW,
            INPUT_1_HIGH,
            INPUT_2_LOW,
            INPUT_2_HIGH,
            MODULATION_UNCALIBRATED,
            DC_FM_ZEROING_FAILED);
    private static final Set<Condition> VECTOR_BITS = Condition.and(
            BITS,
            IQ_OVERDRIVEN,
            IQ_CALIBRATING,
            BASEBAND_BUSY,
            BASEBAND_TRANSFERRING,
            BASEBAND_UNLOCKED,
            IQ_CALIBRATION_FAILED);
    private static final Set<Condition> TESTER_BITS = Condition.and(
            VECTOR_BITS,
            BERT_MEASURING,
            BERT_SYNCHRONIZING,
            BERT_NO_CLOCK,
            BERT_NO_DATA,
            BERT_SYNC_LOST,
            DEMODULATOR_UNLOCKED,
            DEMODULATOR_LEVEL,
            DEMODULATOR_NO_SYNC,
            DEMODULATOR_WAITING);

    private static final Model ESG = Model.named("ESG")
            .madeBy("Agilent", "Keysight")
            .with(OPTION_QUERIES, List.of(":DIAG:CPU:INFO:OPT?"))
            .with(FAMILY_COMMANDS, true)
            .with(SECOND_SOURCES, true)
            .with(LF_OUTPUT, true)
            .with(SERIAL_PORT, true)
            .with(LIST_POINTS, 1601)
            .with(DWELL, new Range<>(Duration.ofMillis(1), Duration.ofSeconds(60)))
            .with(CONDITIONS, BITS)
            .with(ATTENUATOR, true)
            .with(ANALOG_MODULATION, true)
            .with(PULSE_MODULATION, true)
            .with(PULSE_SHAPES, true)
            .with(LEVEL, new Range<>(dbm(-136), dbm(20)))
            .option("503", FREQUENCY, upTo(3))
            .option("506", FREQUENCY, upTo(6));

    private static final List<Model> MODELS = List.of(
            Model.named("E4428C").like(ESG),
            Model.named("E4438C")
                    .like(ESG)
                    .with(CONDITIONS, VECTOR_BITS)
                    .with(WIDEBAND_AM, true)
                    .option("403", NOISE, true)
                    .option("UN7", CONDITIONS, TESTER_BITS)
                    .option("501", FREQUENCY, upTo(1))
                    .option("502", FREQUENCY, upTo(2))
                    .option("504", FREQUENCY, upTo(4))
                    .option("001", SAMPLE_RATE, CLOCK)
                    .option("002", SAMPLE_RATE, CLOCK)
                    .option("601", SAMPLE_RATE, CLOCK)
                    .option("602", SAMPLE_RATE, CLOCK)
                    .with(WAVEFORM_SAMPLES, 8_377_088L)
                    .option("002", WAVEFORM_SAMPLES, 33_509_120L)
                    .option("602", WAVEFORM_SAMPLES, 67_018_496L)
                    .with(WAVEFORM_STORAGE, new WaveformStorage(4, 0, true))
                    .option("001", USER_FILE_BYTES, 800_000L)
                    .option("601", USER_FILE_BYTES, 800_000L)
                    .option("002", USER_FILE_BYTES, 3_200_000L)
                    .option("602", USER_FILE_BYTES, 6_400_000L)
                    .with(MARKER_DESTINATIONS, List.of("PULS", "ALCH", "AAMP")));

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
}
