package io.sigdock.generator;

import static io.sigdock.api.generator.Trait.ANALOG_MODULATION;
import static io.sigdock.api.generator.Trait.FAMILY_COMMANDS;
import static io.sigdock.api.generator.Trait.SECOND_SOURCES;

import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.support.EnumParser;
import io.sigdock.support.scpi.FactChecker;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A setting that a last user can leave behind, and that changes the signal. Each is found by a value that is known to do
 * so, and never by the absence of the preset one, so that a reply which is new to us raises no false alarm.
 */
@SuppressWarnings("ImmutableEnumChecker") // the rules hold no state
enum Leftover {
    FREQUENCY_SWEEP(capabilities -> true, sweep(Queries.FREQUENCY_MODE, "frequency", ":FREQ:MODE CW")),
    POWER_SWEEP(capabilities -> true, sweep(Queries.LEVEL_MODE, "level", ":POW:MODE FIX")),
    SWEEP_TRIGGER(Leftover::sweeps, trigger(":TRIG:SOUR?", "the sweep waits for a trigger")),
    POINT_TRIGGER(Leftover::sweeps, trigger(":LIST:TRIG:SOUR?", "each point of the sweep waits for a trigger")),
    FREQUENCY_OFFSET(
            has(FAMILY_COMMANDS),
            offset(Queries.FREQUENCY_OFFSET, hertz -> "a frequency offset of " + new Frequency(hertz) + " is set")),
    FREQUENCY_MULTIPLIER(
            has(FAMILY_COMMANDS),
            new Rule(
                    List.of(new Question(Queries.FREQUENCY_MULTIPLIER, FactChecker.NUMBER)),
                    replies -> replies.nonZero(Queries.FREQUENCY_MULTIPLIER)
                            .filter(factor -> factor.compareTo(BigDecimal.ONE) != 0)
                            .map(factor -> "a frequency multiplier of "
                                    + factor.stripTrailingZeros().toPlainString() + " is set"),
                    List.of(":FREQ:MULT 1"))),
    POWER_OFFSET(
            has(FAMILY_COMMANDS),
            offset(Queries.LEVEL_OFFSET, db -> "a level offset of " + new Decibels(db) + " is set")),
    AM(has(ANALOG_MODULATION), on(":AM:STAT?", "AM (amplitude modulation)")),
    FM(has(ANALOG_MODULATION), on(":FM:STAT?", "FM (frequency modulation)")),
    PM(has(ANALOG_MODULATION), on(":PM:STAT?", "PM (phase modulation)")),
    PULSE(has(Trait.PULSE_MODULATION), on(":PULM:STAT?", "pulse modulation")),
    WAVEFORM(
            Leftover::hasBaseband,
            new Rule(
                    List.of(
                            new Question(Queries.PLAYER, FactChecker.SWITCH),
                            new Question(Queries.WAVEFORM, FactChecker.ANYTHING)),
                    replies -> Optional.of("the waveform "
                                    + replies.read(
                                                    Queries.WAVEFORM,
                                                    file -> LevelPath.waveformName(file.string()) + " ")
                                            .orElse("")
                                    + "is playing")
                            .filter(text -> replies.isOn(Queries.PLAYER)),
                    List.of(":RAD:ARB:STAT OFF"))),
    PLAYER_TRIGGER(
            Leftover::hasBaseband,
            new Rule(
                    List.of(
                            new Question(":RAD:ARB:TRIG:TYPE?", FactChecker.keyword("CONT", "SING", "GATE", "SADV")),
                            new Question(":RAD:ARB:TRIG:TYPE:CONT?", FactChecker.keyword("FREE", "TRIG", "RES"))),
                    replies -> Optional.of("the waveform player waits for a trigger")
                            .filter(text -> replies.isAnyOf(":RAD:ARB:TRIG:TYPE?", "SING", "GATE", "SADV")
                                    || replies.isAnyOf(":RAD:ARB:TRIG:TYPE:CONT?", "TRIG", "RES")),
                    List.of(":RAD:ARB:TRIG:TYPE CONT", ":RAD:ARB:TRIG:TYPE:CONT FREE"))),
    NOISE(baseband(Trait.NOISE), on(":RAD:ARB:NOIS:STAT?", "real-time noise (AWGN)")),
    BASEBAND_OFFSET(
            baseband(FAMILY_COMMANDS),
            offset(
                    ":RAD:ARB:BAS:FREQ:OFFS?",
                    hertz -> "a baseband frequency offset of " + new Frequency(hertz) + " is set")),
    IQ_POLARITY(Leftover::isVector, keyword(":DM:POL?", "the I/Q polarity is inverted", List.of("NORM"), "INV")),
    IQ_ADJUSTMENTS(Leftover::isVector, on(":DM:IQAD:STAT?", "I/Q adjustment")),
    SWEEP_SPACING(
            has(Trait.LOGARITHMIC_SWEEP),
            keyword(":SWE:SPAC?", "the sweep spacing is logarithmic", List.of("LIN"), "LOG")),
    ALC(has(FAMILY_COMMANDS), off(":POW:ALC?", "the ALC is off")),
    ATTENUATOR_HOLD(has(Trait.ATTENUATOR), off(":POW:ATT:AUTO?", "the attenuator is held")),
    MODULATION_OFF(has(FAMILY_COMMANDS), off(Queries.MODULATION, "the master switch of all modulation is off")),
    FLATNESS(has(FAMILY_COMMANDS), on(Queries.CORRECTION, "user flatness correction")),
    POWER_REFERENCE(has(FAMILY_COMMANDS), on(Queries.LEVEL_REFERENCE, "the amplitude reference")),
    FREQUENCY_REFERENCE(has(FAMILY_COMMANDS), on(":FREQ:REF:STAT?", "the frequency reference")),
    ALC_SOURCE(
            has(Trait.EXTERNAL_LEVELING),
            keyword(":POW:ALC:SOUR?", "the ALC levels on an external detector", List.of("INT"), "DIOD", "MMH")),
    AM_2(has(ANALOG_MODULATION).and(has(SECOND_SOURCES)), on(":AM2:STAT?", "AM on path 2")),
    FM_2(has(ANALOG_MODULATION).and(has(SECOND_SOURCES)), on(":FM2:STAT?", "FM on path 2")),
    PM_2(has(ANALOG_MODULATION).and(has(SECOND_SOURCES)), on(":PM2:STAT?", "PM (phase modulation) on path 2")),
    WIDEBAND_AM(has(Trait.WIDEBAND_AM), on(":AM:WID:STAT?", "wideband AM")),
    NOISE_GENERATOR(baseband(Trait.NOISE), on(":RAD:AWGN:RT:STAT?", "the real-time noise generator")),
    CUSTOM_FORMAT(
            capabilities -> capabilities.value(Trait.USER_FILE_BYTES).isPresent(),
            on(":RAD:CUST:STAT?", "the custom real-time format")),
    PHASE_NOISE(baseband(Trait.PHASE_NOISE), on(":RAD:PHAS:NOIS:STAT?", "added phase noise")),
    EQUALIZER(baseband(Trait.EQUALIZER), on(":DM:INT:EQU:FILT:STAT?", "the equalization filter")),
    IQ_SOURCE(
            Leftover::isVector,
            keyword(
                    ":DM:SOUR?",
                    "the I/Q source is not the baseband generator",
                    List.of("INT", "BBG"),
                    "EXT",
                    "SUM",
                    "OFF")),
    // After the baseband formats, which switch it on.
    IQ_MODULATION(Leftover::isVector, on(":DM:STAT?", "I/Q modulation"));

    /** {@code expected} is what {@code sigdock check} checks the answer against. */
    record Question(String query, FactChecker.Expectation expected) {}

    /** {@code finder} gives the words for it, if it is in force. */
    private record Rule(
            List<Question> questions, Function<OptionalReplies, Optional<String>> finder, List<String> cleaning) {}

    private final Predicate<GeneratorCapabilities> fitted;
    private final Rule rule;

    Leftover(Predicate<GeneratorCapabilities> fitted, Rule rule) {
        this.fitted = fitted;
        this.rule = rule;
    }

    /** Only what the model and its options have, because each rejected query costs round trips. */
    static List<Leftover> fitted(GeneratorCapabilities capabilities) {
        return Stream.of(values())
                .filter(leftover -> leftover.fitted.test(capabilities))
                .toList();
    }

    static List<String> queries(GeneratorCapabilities capabilities) {
        return fitted(capabilities).stream()
                .flatMap(leftover -> leftover.queries().stream())
                .toList();
    }

    List<Question> questions() {
        return rule.questions();
    }

    List<String> queries() {
        return rule.questions().stream().map(Question::query).toList();
    }

    Optional<Finding> findIn(OptionalReplies replies) {
        return rule.finder().apply(replies).map(text -> new Finding(EnumParser.word(this), text));
    }

    boolean isIn(OptionalReplies replies) {
        return findIn(replies).isPresent();
    }

    List<String> cleaning() {
        return rule.cleaning();
    }

    private static Predicate<GeneratorCapabilities> has(Trait<Boolean> feature) {
        return capabilities -> capabilities.has(feature);
    }

    private static Predicate<GeneratorCapabilities> baseband(Trait<Boolean> feature) {
        return has(feature).and(Leftover::hasBaseband);
    }

    private static boolean sweeps(GeneratorCapabilities capabilities) {
        return capabilities.value(Trait.DWELL).isPresent();
    }

    private static boolean hasBaseband(GeneratorCapabilities capabilities) {
        return capabilities.value(Trait.SAMPLE_RATE).isPresent();
    }

    private static boolean isVector(GeneratorCapabilities capabilities) {
        return capabilities.has(FAMILY_COMMANDS)
                && capabilities.model().widest(Trait.SAMPLE_RATE).isPresent();
    }

    private static Rule rule(Question question, Predicate<OptionalReplies> inForce, String text, String cleanValue) {
        return new Rule(
                List.of(question),
                replies -> inForce.test(replies) ? Optional.of(text) : Optional.empty(),
                List.of(question.query().replace('?', ' ') + cleanValue));
    }

    private static Rule on(String query, String subject) {
        return rule(new Question(query, FactChecker.SWITCH), replies -> replies.isOn(query), subject + " is on", "OFF");
    }

    private static Rule off(String query, String text) {
        return rule(new Question(query, FactChecker.SWITCH), replies -> replies.isOff(query), text, "ON");
    }

    /** The first of the harmless keywords is the one that cleaning sets. */
    private static Rule keyword(String query, String text, List<String> harmless, String... others) {
        String[] known = Stream.concat(harmless.stream(), Stream.of(others)).toArray(String[]::new);
        return rule(
                new Question(query, FactChecker.keyword(known)),
                replies -> replies.isAnyOf(query, others),
                text,
                harmless.get(0));
    }

    private static Rule trigger(String query, String text) {
        return keyword(query, text, List.of("IMM", "TIM"), "BUS", "EXT", "KEY", "LAN", "ALAR");
    }

    private static Rule sweep(String query, String swept, String cleaning) {
        return new Rule(
                List.of(new Question(query, FactChecker.keyword("CW", "FIX", "LIST", "SWE"))),
                replies -> Optional.of("a " + swept + " sweep is running")
                        .filter(text -> replies.isAnyOf(query, "LIST", "SWE")),
                List.of(cleaning));
    }

    private static Rule offset(String query, Function<BigDecimal, String> text) {
        return new Rule(
                List.of(new Question(query, FactChecker.NUMBER)),
                replies -> replies.nonZero(query).flatMap(value -> replies.read(query, unused -> text.apply(value))),
                List.of(query.replace('?', ' ') + "0"));
    }
}
