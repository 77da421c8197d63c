package io.sigdock.cli.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock get}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "get", summary = "Show what is on the air, and any other setting")
@CommandLine.Command(name = "sigdock get", description = "Reads the output. Changes nothing.")
public final class GetCommand extends TargetCommand {
    @Parameters(
            index = "1..*",
            paramLabel = "SETTING",
            description = "Others to read, named as in 'sigdock set --help', such as am-depth.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--all", description = "Read every setting that this generator has.")
    private boolean all;

    @Override
    public int execute(Invocation invocation) {
        List<Setting<?>> named = names.stream()
                .filter(name -> !name.matches("freq|power|rf"))
                .<Setting<?>>map(GetCommand::named)
                .toList();
        try (Connection connection = connect(invocation)) {
            SignalGenerator generator = connection.as(SignalGenerator.class);
            List<Setting<?>> wanted = all ? generator.settings() : named;
            OutputDetails found = generator.describe(wanted);
            Settings understood = found.settings();
            Map<Setting<?>, String> unknown = found.unknownReplies();
            Report report = onAir(new Report().instrument(connection), found).settings(understood);
            unknown.forEach(report::reply);
            List<Setting<?>> rejected = wanted.stream()
                    .filter(setting -> understood.get(setting).isEmpty() && !unknown.containsKey(setting))
                    .toList();
            if (!rejected.isEmpty()) {
                String text = "the generator rejects the query for "
                        + rejected.stream().map(Setting::name).collect(Collectors.joining(", "));
                if (!all) {
                    throw new InstrumentException(
                            "Nothing is shown, because " + text + ". Its firmware may lack that setting.");
                }
                StandardError.note(invocation.err(), text);
            }
            report.print(invocation);
        }
        return 0;
    }

    private static Report onAir(Report report, OutputDetails found) {
        report.output(found.state());
        if (found.sweeping()) {
            report.line("Mode", "sweep; what is swept does not have the value above");
        }
        found.waveform().ifPresent(name -> report.line("Waveform", name + ", playing"));
        found.leftovers().forEach(leftover -> report.line("Also", leftover.text()));
        return report.field("mode", found.sweeping() ? "sweep" : "cw")
                .field("waveform", found.waveform().orElse(null))
                .field(
                        "frequencyOffsetHz",
                        found.frequencyOffset().map(Frequency::hertz).orElse(null))
                .field("frequencyMultiplier", found.frequencyMultiplier().orElse(null))
                .field("powerOffsetDb", found.powerOffset().map(Decibels::db).orElse(null))
                .findings("leftovers", found.leftovers());
    }

    private static Setting<?> named(String name) {
        return Setting.all().stream()
                .filter(setting -> setting.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no setting " + MessageText.excerpt(name) + ". "
                        + SpellingSuggestions.advice(
                                name, Setting.all().stream().map(Setting::name).toList())));
    }
}
