package io.sigdock.api.status;

import static io.sigdock.api.status.Group.BASEBAND;
import static io.sigdock.api.status.Group.BERT;
import static io.sigdock.api.status.Group.CALIBRATION;
import static io.sigdock.api.status.Group.FREQUENCY;
import static io.sigdock.api.status.Group.MODULATION;
import static io.sigdock.api.status.Group.OPERATION;
import static io.sigdock.api.status.Group.POWER;
import static io.sigdock.api.status.Group.QUESTIONABLE;
import static io.sigdock.api.status.Group.STANDARD_EVENT;
import static io.sigdock.api.status.Group.STATUS_BYTE;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One status bit. Those with a remedy are faults. Each family says which its models have. */
public enum Condition {
    ERROR_WAITING(STATUS_BYTE, 2, "Errors in the queue", "read them with 'sigdock status --errors'"),
    MESSAGE_AVAILABLE(STATUS_BYTE, 4, "A reply is waiting", ""),
    REQUESTING_SERVICE(STATUS_BYTE, 6, "Requesting service", ""),

    OPERATION_COMPLETE(STANDARD_EVENT, 0, "Operation complete", ""),
    QUERY_ERROR(STANDARD_EVENT, 2, "Query error", "read each reply before the next message"),
    DEVICE_ERROR(STANDARD_EVENT, 3, "Device error", "read the error queue"),
    EXECUTION_ERROR(STANDARD_EVENT, 4, "Execution error", "read the error queue"),
    COMMAND_ERROR(STANDARD_EVENT, 5, "Command error", "read the error queue"),
    LOCAL_KEY(STANDARD_EVENT, 6, "Local key pressed", ""),
    POWER_ON(STANDARD_EVENT, 7, "Switched on", ""),

    IQ_CALIBRATING(OPERATION, 0, "I/Q calibration running", ""),
    SETTLING(OPERATION, 1, "Settling", ""),
    SWEEPING(OPERATION, 3, "Sweeping", ""),
    BERT_MEASURING(OPERATION, 4, "Bit error test running", ""),
    WAITING_FOR_TRIGGER(OPERATION, 5, "Waiting for a trigger", ""),
    DC_FM_ZEROING(OPERATION, 9, "Zeroing DC FM", ""),
    SWEEP_CALCULATING(OPERATION, 11, "Calculating a sweep", ""),
    BERT_SYNCHRONIZING(OPERATION, 12, "Bit error tester synchronizing", ""),
    BASEBAND_BUSY(BASEBAND, 0, "Baseband generator busy", ""),
    BASEBAND_TRANSFERRING(BASEBAND, 1, "Baseband generator transferring data", ""),

    OVEN_COLD(QUESTIONABLE, 4, "Reference oven cold", "let it warm up"),
    ALC_DETECTOR_COLD(QUESTIONABLE, 4, "ALC detector cold", "let it warm up"),
    SELF_TEST_FAILED(
            QUESTIONABLE, 9, "Power-on self test failed", "switch it off and on, and have it serviced if that recurs"),

    REVERSE_POWER(
            POWER,
            0,
            "Reverse power protection tripped",
            "remove the signal from the output, then send :OUTP:PROT:CLE"),
    UNLEVELED(POWER, 1, "Output unleveled", "lower the level or check the load"),
    IQ_OVERDRIVEN(POWER, 2, "I/Q modulator overdriven", "lower the runtime scaling or the I/Q input"),
    DETECTOR_HEATER_FAULT(POWER, 3, "Low-band detector heater fault", "have it serviced"),

    SYNTHESIZER_UNLOCKED(FREQUENCY, 0, "Synthesizer unlocked", "check the reference, and lower the FM deviation"),
    REFERENCE_UNLOCKED(FREQUENCY, 1, "10 MHz reference unlocked", "check the external reference's frequency and level"),
    GHZ_REFERENCE_UNLOCKED(
            FREQUENCY, 2, "1 GHz reference unlocked", "check the external reference, or have it serviced"),
    BASEBAND_UNLOCKED(FREQUENCY, 3, "Baseband generator unlocked", "check its external clock"),
    SAMPLER_UNLOCKED(FREQUENCY, 5, "Sampler loop unlocked", "have it serviced"),
    YO_UNLOCKED(FREQUENCY, 6, "YO loop unlocked", "lower the FM deviation, or have it serviced"),

    INPUT_1_LOW(MODULATION, 0, "Modulation input 1 below 0.97 V", "raise it to 1 V peak"),
    INPUT_1_HIGH(MODULATION, 1, "Modulation input 1 above 1.03 V", "lower it to 1 V peak"),
    INPUT_2_LOW(MODULATION, 2, "Modulation input 2 below 0.97 V", "raise it to 1 V peak"),
    INPUT_2_HIGH(MODULATION, 3, "Modulation input 2 above 1.03 V", "lower it to 1 V peak"),
    MODULATION_UNCALIBRATED(MODULATION, 4, "Modulation uncalibrated", "lower the deviation or the depth"),

    IQ_CALIBRATION_FAILED(CALIBRATION, 0, "I/Q calibration failed", "run it again once the generator is warm"),
    DC_FM_ZEROING_FAILED(
            CALIBRATION, 1, "DC FM zeroing failed", "remove the DC offset from the input, and run it again"),

    BERT_NO_CLOCK(BERT, 0, "Bit error tester has no clock", "check its clock input"),
    BERT_NO_DATA(BERT, 1, "Bit error tester sees no change of data", "check its data input"),
    BERT_SYNC_LOST(BERT, 2, "Bit error tester lost the sequence", "check the pattern and the polarity"),
    DEMODULATOR_UNLOCKED(BERT, 11, "Demodulator unlocked", "check the signal at its input"),
    DEMODULATOR_LEVEL(BERT, 12, "Demodulator input out of range", "adjust its level"),
    DEMODULATOR_NO_SYNC(BERT, 13, "No BCH, TCH or PDCH synchronization", "check the channel's set-up"),
    DEMODULATOR_WAITING(BERT, 14, "Waiting for TCH or PDCH", "");

    private final Group group;
    private final int bit;
    private final String text;
    private final String remedy;

    Condition(Group group, int bit, String text, String remedy) {
        this.group = group;
        this.bit = bit;
        this.text = text;
        this.remedy = remedy;
    }

    /** The conditions that IEEE 488.2 gives every instrument, and the others named. */
    public static Set<Condition> standardAnd(Condition... others) {
        return and(EnumSet.range(ERROR_WAITING, POWER_ON), others);
    }

    /** A set with some more. */
    public static Set<Condition> and(Set<Condition> some, Condition... more) {
        return Stream.concat(some.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
    }

    public Group group() {
        return group;
    }

    public int bit() {
        return bit;
    }

    public String text() {
        return text;
    }

    public Optional<String> remedy() {
        return Optional.of(remedy).filter(words -> !words.isEmpty());
    }

    /** Its path from the status byte: {@code STB 3 > QUES 3 > QUES:POW 1}. */
    public String path() {
        return group.path() + " " + bit;
    }
}
