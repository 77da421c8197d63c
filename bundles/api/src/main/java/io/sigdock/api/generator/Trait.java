package io.sigdock.api.generator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.status.Condition;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;

/** A kind of fact about a {@link Model}, whose value may depend on the installed options. */
public final class Trait<T> {
    /** Used only when the instrument does not report its own range. */
    public static final Trait<Range<Frequency>> FREQUENCY = new Trait<>("frequency range", Range::span);

    /** Used only when the instrument does not report its own range. */
    public static final Trait<Range<Power>> LEVEL = new Trait<>("level range", Range::span);

    /** Used only when the instrument does not report its own range. A model without it is analog. */
    public static final Trait<Range<Frequency>> SAMPLE_RATE = new Trait<>("sample rate range", Range::span);

    /** The most samples that one waveform can have. */
    public static final Trait<Long> WAVEFORM_SAMPLES = new Trait<>("waveform length", Math::max);

    public static final Trait<WaveformStorage> WAVEFORM_STORAGE = new Trait<>("waveform storage", (a, b) -> b);

    /** The functions that a marker can drive, by the names that the family's dialect has for them. */
    public static final Trait<List<String>> MARKER_DESTINATIONS = new Trait<>("marker destinations", (a, b) -> b);

    /** Queries to try, in turn, when {@code *OPT?} is rejected. */
    public static final Trait<List<String>> OPTION_QUERIES = new Trait<>("option queries", (a, b) -> b);

    /** The most points of a sweep list. */
    public static final Trait<Integer> LIST_POINTS = new Trait<>("list length", Math::max);

    /** The time at one point of a sweep. A model without it has no sweeps. */
    public static final Trait<Range<Duration>> DWELL = new Trait<>("dwell range", Range::span);

    /** The status bits that the model can set. Only their groups are queried. */
    public static final Trait<Set<Condition>> CONDITIONS =
            new Trait<>("status bits", (a, b) -> a.size() > b.size() ? a : b);

    /** The commands that all MXGs, ESGs and PSGs share, such as those for the ALC and the interfaces. */
    public static final Trait<Boolean> FAMILY_COMMANDS = feature("MXG, ESG or PSG commands");

    public static final Trait<Boolean> ATTENUATOR = feature("step attenuator");
    public static final Trait<Boolean> TUNABLE_REFERENCE = feature("tunable reference input");
    public static final Trait<Boolean> ANALOG_MODULATION = feature("AM, FM or phase modulation");
    public static final Trait<Boolean> SECOND_SOURCES = feature("second modulation source");
    public static final Trait<Boolean> PULSE_MODULATION = feature("pulse modulation");
    public static final Trait<Boolean> PULSE_MODES = feature("pulse generator with modes and a delay");
    public static final Trait<Boolean> PULSE_SHAPES = feature("pulse generator with shapes");
    public static final Trait<Boolean> LF_OUTPUT = feature("LF output");
    public static final Trait<Boolean> EQUALIZER = feature("equalization filter");
    public static final Trait<Boolean> NOISE = feature("real-time noise");
    public static final Trait<Boolean> PHASE_NOISE = feature("added phase noise");
    public static final Trait<Boolean> WIDEBAND_AM = feature("wideband AM");
    public static final Trait<Boolean> LOGARITHMIC_SWEEP = feature("logarithmic sweep");
    public static final Trait<Boolean> EXTERNAL_LEVELING = feature("input for an external detector");

    /** The last firmware without LXI events and PTP, on a model that has them with any later firmware. */
    public static final Trait<String> LAST_FIRMWARE_WITHOUT_LXI = new Trait<>("LXI class B", (a, b) -> b);

    /** The largest bit or binary file, on a model that has real-time formats and PRAM. */
    public static final Trait<Long> USER_FILE_BYTES = new Trait<>("user file size", Math::max);

    public static final Trait<Boolean> SERIAL_PORT = feature("RS-232 port");

    private final String name;
    private final BinaryOperator<T> wider;

    private Trait(String name, BinaryOperator<T> wider) {
        this.name = name;
        this.wider = wider;
    }

    private static Trait<Boolean> feature(String name) {
        return new Trait<>(name, Boolean::logicalOr);
    }

    T wider(T first, T second) {
        return wider.apply(first, second);
    }

    @Override
    public String toString() {
        return name;
    }
}
