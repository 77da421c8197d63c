package io.sigdock.generator;

import static io.sigdock.support.scpi.FactChecker.NUMBER;
import static io.sigdock.support.scpi.FactChecker.SWITCH;
import static io.sigdock.support.scpi.FactChecker.keyword;

import io.sigdock.api.CheckResult;
import io.sigdock.api.Identity;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Part;
import io.sigdock.generator.state.LeftoverTable;
import io.sigdock.generator.state.LevelUnit;
import io.sigdock.generator.state.OptionalReplies;
import io.sigdock.support.scpi.FactChecker;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Tries every query that the generator and sweep procedures send to this model. It sends no command. */
record GeneratorCheck(FactChecker checker, Dialect dialect, Capabilities capabilities, Identity identity) {
    List<CheckResult> run() {
        CommandSet commands = dialect.commands();
        identity(capabilities.model());
        output();
        LeftoverTable.of(dialect, capabilities)
                .all()
                .forEach(leftover -> leftover.queries().forEach(checker::ask));
        Setting.all().stream()
                .filter(setting -> capabilities.has(setting.needs()))
                .forEach(setting -> checker.ask(
                        setting.name(),
                        OptionalReplies.query(commands, setting),
                        FactChecker.readable(answer -> setting.form().fromScpi(answer.first()))));
        if (capabilities.has(Trait.FAMILY_COMMANDS)) {
            ask("power-search", CommandKey.POWER_SEARCH, SWITCH);
        }
        if (capabilities.has(Capability.SWEEP)) {
            sweep();
        }
        status();
        checker.askUnknown("unknown-query", commands.query(CommandKey.RF));
        return checker.results();
    }

    private void ask(String name, CommandKey key, FactChecker.Expectation expected) {
        checker.ask(name, dialect.commands(), key, expected);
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
        ask("frequency", CommandKey.FREQUENCY, NUMBER);
        ask("power", CommandKey.LEVEL, NUMBER);
        ask("rf", CommandKey.RF, SWITCH);
        ask(
                "power-unit",
                CommandKey.LEVEL_UNIT,
                answer -> Optional.of("No level in dBm can be told from this unit.")
                        .filter(text -> LevelUnit.named(answer.first().string()) == LevelUnit.DB));
        range("frequency-range", CommandKey.FREQUENCY);
        range("power-range", CommandKey.LEVEL);
    }

    private void range(String name, CommandKey key) {
        AtomicReference<BigDecimal> least = new AtomicReference<>();
        Optional<CheckResult> first = checker.ask(
                name,
                dialect.commands(),
                key,
                FactChecker.readable(answer -> least.set(answer.first().decimal())),
                "MIN");
        boolean known = first.filter(result -> result.outcome() == CheckResult.Outcome.WORKS)
                .isPresent();
        checker.ask(
                name,
                dialect.commands(),
                key,
                answer -> Optional.of("It is not above the minimum, so the model's table applies.")
                        .filter(text -> known && answer.first().decimal().compareTo(least.get()) <= 0),
                "MAX");
    }

    private void sweep() {
        EnumSet.range(CommandKey.SWEEP_START_FREQUENCY, CommandKey.SWEEP_CURRENT_POINT)
                .forEach(key -> ask("sweep", key, NUMBER));
        ask("sweep", CommandKey.SWEEP_TYPE, keyword("LIST", "STEP"));
        ask("sweep", CommandKey.LIST_DWELL_TYPE, keyword("LIST", "STEP"));
        ask("sweep", CommandKey.SWEEP_ADVANCE, keyword("AUTO", "MAN"));
        ask("sweep", CommandKey.SWEEP_DIRECTION, keyword("UP", "DOWN"));
        ask("sweep", CommandKey.SWEEP_CONTINUOUS, SWITCH);
    }

    /** Leaves out the event registers, because reading clears them. */
    private void status() {
        capabilities.value(Trait.CONDITIONS).orElse(Set.of()).stream()
                .map(Condition::group)
                .distinct()
                .sorted()
                .flatMap(group -> Stream.of(Part.CONDITION, Part.ENABLE).flatMap(part -> group.header(part).stream()))
                .forEach(header -> checker.ask("status", Scpi.shortForm(header) + "?", NUMBER));
    }
}
