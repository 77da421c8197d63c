package io.sigdock.generator;

import static io.sigdock.support.scpi.FactChecker.NUMBER;
import static io.sigdock.support.scpi.FactChecker.SWITCH;
import static io.sigdock.support.scpi.FactChecker.keyword;

import io.sigdock.api.CheckResult;
import io.sigdock.api.Identity;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Part;
import io.sigdock.support.EnumParser;
import io.sigdock.support.scpi.FactChecker;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tries every query that the generator and sweep procedures send to this model. It sends no command. */
record GeneratorCheck(FactChecker checker, GeneratorCapabilities equipment, Identity identity) {
    List<CheckResult> run() {
        identity(equipment.model());
        output();
        for (Leftover leftover : Leftover.fitted(equipment)) {
            leftover.questions()
                    .forEach(question -> checker.ask(EnumParser.word(leftover), question.query(), question.expected()));
        }
        Setting.all().stream()
                .filter(setting -> equipment.has(setting.needs()))
                .forEach(setting -> checker.ask(
                        setting.name(),
                        SecondarySettings.query(setting),
                        FactChecker.readable(answer -> setting.form().fromScpi(answer.first()))));
        if (equipment.has(Trait.FAMILY_COMMANDS)) {
            checker.ask("power-search", Queries.POWER_SEARCH, SWITCH);
        }
        equipment.value(Trait.DWELL).ifPresent(unused -> sweep());
        status();
        checker.askUnknown("unknown-query", Queries.RF);
        return checker.results();
    }

    private void identity(Model model) {
        checker.ask(
                "identity",
                "*IDN?",
                answer -> Optional.of("It is driven as " + model + ", which it does not name.")
                        .filter(text -> !model.matches(identity)));
        CheckResult options = checker.ask("options", "*OPT?", FactChecker.ANYTHING);
        for (String query : model.widest(Trait.OPTION_QUERIES).orElse(List.of())) {
            options = options.reply().isPresent() ? options : checker.ask("options", query, FactChecker.ANYTHING);
        }
    }

    private void output() {
        checker.ask("frequency", Queries.FREQUENCY, NUMBER);
        checker.ask("power", Queries.LEVEL, NUMBER);
        checker.ask("rf", Queries.RF, SWITCH);
        checker.ask(
                "power-unit",
                Queries.UNIT,
                answer -> Optional.of("No level in dBm can be told from this unit.")
                        .filter(text -> LevelUnit.of(List.of(answer)) == LevelUnit.DB));
        range("frequency-range", Queries.FREQUENCY);
        range("power-range", Queries.LEVEL);
    }

    private void range(String name, String query) {
        CheckResult least = checker.ask(name, query + " MIN", NUMBER);
        checker.ask(
                name,
                query + " MAX",
                answer -> Optional.of("It is not above the minimum, so the model's table applies.")
                        .filter(text -> least.outcome() == CheckResult.Outcome.WORKS
                                && new Datum(least.reply().orElseThrow())
                                                .decimal()
                                                .compareTo(answer.first().decimal())
                                        >= 0));
    }

    private void sweep() {
        Stream.of(":FREQ:STAR?", ":FREQ:STOP?", ":POW:STAR?", ":POW:STOP?", ":SWE:POIN?", ":SWE:DWEL?", ":SWE:CPO?")
                .forEach(query -> checker.ask("sweep", query, NUMBER));
        checker.ask("sweep", ":LIST:TYPE?", keyword("LIST", "STEP"));
        checker.ask("sweep", ":LIST:DWEL:TYPE?", keyword("LIST", "STEP"));
        checker.ask("sweep", ":LIST:MODE?", keyword("AUTO", "MAN"));
        checker.ask("sweep", ":LIST:DIR?", keyword("UP", "DOWN"));
        checker.ask("sweep", ":INIT:CONT?", SWITCH);
    }

    /** Not the event registers, which reading would clear. */
    private void status() {
        equipment.value(Trait.CONDITIONS).orElse(Set.of()).stream()
                .map(Condition::group)
                .distinct()
                .sorted()
                .flatMap(group -> Stream.of(Part.CONDITION, Part.ENABLE).flatMap(part -> group.header(part).stream()))
                .forEach(header -> checker.ask("status", Scpi.shortForm(header) + "?", NUMBER));
    }
}
