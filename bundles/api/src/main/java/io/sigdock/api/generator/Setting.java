package io.sigdock.api.generator;

import static io.sigdock.api.generator.Trait.ANALOG_MODULATION;
import static io.sigdock.api.generator.Trait.ATTENUATOR;
import static io.sigdock.api.generator.Trait.FAMILY_COMMANDS;
import static io.sigdock.api.generator.Trait.LF_OUTPUT;
import static io.sigdock.api.generator.Trait.PULSE_MODES;
import static io.sigdock.api.generator.Trait.PULSE_MODULATION;
import static io.sigdock.api.generator.Trait.PULSE_SHAPES;
import static io.sigdock.api.generator.Trait.SERIAL_PORT;
import static io.sigdock.api.generator.Trait.TUNABLE_REFERENCE;

import io.sigdock.api.generator.Keyword.Coupling;
import io.sigdock.api.generator.Keyword.LanMode;
import io.sigdock.api.generator.Keyword.PulseMode;
import io.sigdock.api.generator.Keyword.Source;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Percent;
import io.sigdock.api.quantity.Voltage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/** One setting beside frequency, level and RF. Validation, the command line's options and completion all read this table. */
public final class Setting<T> {
    /** The side effect of changing a setting. */
    public enum Effect {
        NONE,
        /** It can move the level, so RF is off while it changes. */
        SHIFTS_LEVEL,
        READ_ONLY,
        CUTS_GPIB,
        CUTS_LAN,
        CUTS_SERIAL
    }

    private static final List<Setting<?>> ALL = new ArrayList<>();
    private static final Form<Source> SOURCE = Form.keyword(EnumSet.range(Source.INTERNAL, Source.EXTERNAL_2));
    private static final Form<Coupling> COUPLING = Form.keyword(EnumSet.allOf(Coupling.class));
    private static final Form<Frequency> RATE = Form.frequency("0.1 Hz", "10 MHz");

    public static final Setting<Boolean> MODULATION = plain(
            "modulation", ":OUTPut:MODulation", Form.SWITCH, FAMILY_COMMANDS, "The master switch of all modulation");
    public static final Setting<Angle> PHASE =
            plain("phase", ":PHASe", Form.angle("-3.142", "3.142"), FAMILY_COMMANDS, "The carrier's phase");
    public static final Setting<Boolean> ALC = new Setting<>(
            "alc",
            ":POWer:ALC",
            Form.SWITCH,
            FAMILY_COMMANDS,
            Effect.SHIFTS_LEVEL,
            "Automatic leveling; switch it off for narrow pulses");
    public static final Setting<Boolean> ATTENUATOR_AUTO = new Setting<>(
            "attenuator-auto",
            ":POWer:ATTenuation:AUTO",
            Form.SWITCH,
            ATTENUATOR,
            Effect.SHIFTS_LEVEL,
            "Whether the attenuator follows the level");
    public static final Setting<Decibels> ATTENUATION = new Setting<>(
            "attenuation",
            ":POWer:ATTenuation",
            Form.decibels("130"),
            ATTENUATOR,
            Effect.SHIFTS_LEVEL,
            "The attenuator, once it is not automatic");
    public static final Setting<Boolean> REFERENCE_AUTO = plain(
            "reference-auto",
            ":ROSCillator:SOURce:AUTO",
            Form.SWITCH,
            FAMILY_COMMANDS,
            "Whether to lock to an external reference that is present");
    public static final Setting<Source> REFERENCE = new Setting<>(
            "reference", ":ROSCillator:SOURce", SOURCE, FAMILY_COMMANDS, Effect.READ_ONLY, "The reference in use");
    public static final Setting<Frequency> REFERENCE_FREQUENCY = plain(
            "reference-frequency",
            ":ROSCillator:FREQuency:EXTernal",
            Form.frequency("1 MHz", "50 MHz"),
            TUNABLE_REFERENCE,
            "The external reference's frequency");

    public static final Setting<Boolean> AM =
            plain("am", ":AM:STATe", Form.SWITCH, ANALOG_MODULATION, "Amplitude modulation");
    public static final Setting<Source> AM_SOURCE =
            plain("am-source", ":AM:SOURce", SOURCE, ANALOG_MODULATION, "Its source");
    public static final Setting<Percent> AM_DEPTH =
            plain("am-depth", ":AM:DEPTh", Form.percent(), ANALOG_MODULATION, "Its depth");
    public static final Setting<Frequency> AM_RATE =
            plain("am-rate", ":AM:INTernal:FREQuency", RATE, ANALOG_MODULATION, "Its internal tone");
    public static final Setting<Coupling> AM_COUPLING =
            plain("am-coupling", ":AM:EXTernal:COUPling", COUPLING, ANALOG_MODULATION, "Of its external input");
    public static final Setting<Boolean> FM = plain(
            "fm", ":FM:STATe", Form.SWITCH, ANALOG_MODULATION, "Frequency modulation, which excludes phase modulation");
    public static final Setting<Source> FM_SOURCE =
            plain("fm-source", ":FM:SOURce", SOURCE, ANALOG_MODULATION, "Its source");
    public static final Setting<Frequency> FM_DEVIATION = plain(
            "fm-deviation", ":FM:DEViation", Form.frequency("0", "320 MHz"), ANALOG_MODULATION, "Its peak deviation");
    public static final Setting<Frequency> FM_RATE =
            plain("fm-rate", ":FM:INTernal:FREQuency", RATE, ANALOG_MODULATION, "Its internal tone");
    public static final Setting<Coupling> FM_COUPLING =
            plain("fm-coupling", ":FM:EXTernal:COUPling", COUPLING, ANALOG_MODULATION, "Of its first external input");
    public static final Setting<Coupling> FM_COUPLING_2 = plain(
            "fm-coupling-2", ":FM:EXTernal2:COUPling", COUPLING, Trait.SECOND_SOURCES, "Of its second external input");
    public static final Setting<Boolean> PM =
            plain("pm", ":PM:STATe", Form.SWITCH, ANALOG_MODULATION, "Phase modulation");
    public static final Setting<Source> PM_SOURCE =
            plain("pm-source", ":PM:SOURce", SOURCE, ANALOG_MODULATION, "Its source");
    public static final Setting<Angle> PM_DEVIATION =
            plain("pm-deviation", ":PM:DEViation", Form.angle("0", "1280"), ANALOG_MODULATION, "Its peak deviation");
    public static final Setting<Frequency> PM_RATE =
            plain("pm-rate", ":PM:INTernal:FREQuency", RATE, ANALOG_MODULATION, "Its internal tone");

    public static final Setting<Boolean> PULSE =
            plain("pulse", ":PULM:STATe", Form.SWITCH, PULSE_MODULATION, "Pulse modulation");
    public static final Setting<Source> PULSE_SOURCE = plain(
            "pulse-source",
            ":PULM:SOURce",
            Form.keyword(EnumSet.of(Source.INTERNAL, Source.EXTERNAL, Source.EXTERNAL_2)),
            PULSE_MODULATION,
            "Its source");
    public static final Setting<PulseMode> PULSE_MODE = plain(
            "pulse-mode",
            ":PULM:SOURce:INTernal",
            Form.keyword(EnumSet.complementOf(EnumSet.of(PulseMode.PULSE))),
            PULSE_MODES,
            "Its internal source, on an MXG or PSG");
    public static final Setting<PulseMode> PULSE_SHAPE = plain(
            "pulse-shape",
            ":PULM:INTernal:FUNCtion:SHAPe",
            Form.keyword(EnumSet.of(PulseMode.SQUARE, PulseMode.PULSE)),
            PULSE_SHAPES,
            "Its internal source, on an ESG");
    public static final Setting<Frequency> PULSE_RATE =
            plain("pulse-rate", ":PULM:INTernal:FREQuency", RATE, PULSE_MODULATION, "The rate of its square wave");
    public static final Setting<Duration> PULSE_PERIOD =
            plain("pulse-period", ":PULM:INTernal:PERiod", Form.time("30 ns", "42 s"), PULSE_MODULATION, "Its period");
    public static final Setting<Duration> PULSE_WIDTH =
            plain("pulse-width", ":PULM:INTernal:PWIDth", Form.time("10 ns", "42 s"), PULSE_MODULATION, "Its width");
    public static final Setting<Duration> PULSE_DELAY =
            plain("pulse-delay", ":PULM:INTernal:DELay", Form.time("0", "42 s"), PULSE_MODES, "Its delay");

    public static final Setting<Boolean> LF =
            plain("lf", ":LFOutput:STATe", Form.SWITCH, LF_OUTPUT, "The low-frequency output");
    public static final Setting<Source> LF_SOURCE = plain(
            "lf-source",
            ":LFOutput:SOURce",
            Form.keyword(EnumSet.of(Source.INTERNAL, Source.INTERNAL_2, Source.FUNCTION, Source.FUNCTION_2)),
            LF_OUTPUT,
            "Its source");
    public static final Setting<Voltage> LF_AMPLITUDE =
            plain("lf-amplitude", ":LFOutput:AMPLitude", Form.voltage("5"), LF_OUTPUT, "Its peak voltage");
    public static final Setting<Boolean> REMOTE_DISPLAY = plain(
            "remote-display",
            ":DISPlay:REMote",
            Form.SWITCH,
            FAMILY_COMMANDS,
            "Whether the screen follows remote commands, which slows them");

    public static final Setting<Integer> GPIB_ADDRESS = link(
            "gpib-address",
            "GPIB:ADDRess",
            Form.whole(IntStream.rangeClosed(0, 30)),
            Effect.CUTS_GPIB,
            "The GPIB address");
    public static final Setting<LanMode> LAN_MODE = link(
            "lan-mode",
            "LAN:CONFig",
            Form.keyword(EnumSet.allOf(LanMode.class)),
            Effect.CUTS_LAN,
            "How it gets its IP address");
    public static final Setting<String> LAN_ADDRESS =
            link("lan-address", "LAN:IP", Form.IP_ADDRESS, Effect.CUTS_LAN, "The manual IP address");
    public static final Setting<String> LAN_SUBNET =
            link("lan-subnet", "LAN:SUBNet", Form.IP_ADDRESS, Effect.CUTS_LAN, "The manual subnet mask");
    public static final Setting<String> LAN_GATEWAY =
            link("lan-gateway", "LAN:GATeway", Form.IP_ADDRESS, Effect.CUTS_LAN, "The manual gateway");
    public static final Setting<String> LAN_HOST_NAME =
            link("lan-host-name", "LAN:HOSTname", Form.HOST_NAME, Effect.CUTS_LAN, "The host name");
    public static final Setting<Integer> SERIAL_BAUD = link(
            "serial-baud",
            "SERial:BAUD",
            Form.whole(IntStream.of(300, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600)),
            Effect.CUTS_SERIAL,
            "The RS-232 speed");
    public static final Setting<Boolean> SERIAL_ECHO =
            link("serial-echo", "SERial:ECHO", Form.SWITCH, Effect.CUTS_SERIAL, "The RS-232 echo");

    private final String name;
    private final String header;
    private final Form<T> form;
    private final Trait<Boolean> needs;
    private final Effect effect;
    private final String description;

    private Setting(String name, String header, Form<T> form, Trait<Boolean> needs, Effect effect, String description) {
        this.name = name;
        this.header = header;
        this.form = form;
        this.needs = needs;
        this.effect = effect;
        this.description = description;
        ALL.add(this);
    }

    private static <T> Setting<T> plain(
            String name, String header, Form<T> form, Trait<Boolean> needs, String description) {
        return new Setting<>(name, header, form, needs, Effect.NONE, description);
    }

    private static <T> Setting<T> link(String name, String node, Form<T> form, Effect effect, String description) {
        return new Setting<>(
                name,
                ":SYSTem:COMMunicate:" + node,
                form,
                effect == Effect.CUTS_SERIAL ? SERIAL_PORT : FAMILY_COMMANDS,
                effect,
                description);
    }

    /** In the order in which they are sent. */
    public static List<Setting<?>> all() {
        return List.copyOf(ALL);
    }

    /** As the command line spells it, such as {@code am-depth}. */
    public String name() {
        return name;
    }

    /** Its SCPI header, with capitals for the short form. */
    public String header() {
        return header;
    }

    public Form<T> form() {
        return form;
    }

    /** The feature that a model needs for this setting. */
    public Trait<Boolean> needs() {
        return needs;
    }

    public Effect effect() {
        return effect;
    }

    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return name;
    }
}
