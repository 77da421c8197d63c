package io.sigdock.cli;

import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.support.Spelling;
import io.sigdock.support.Words;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock get}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "get", summary = "Show frequency, level, RF state and other settings")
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
    int execute(Invocation invocation) {
        List<Setting<?>> named = names.stream()
                .filter(name -> !name.matches("freq|power|rf"))
                .<Setting<?>>map(GetCommand::named)
                .toList();
        try (Connection connection = connect(invocation)) {
            SignalGenerator generator = connection.as(SignalGenerator.class);
            Settings found = generator.read(all ? generator.settings() : named);
            OutputState state = new OutputState(
                    found.frequency().orElseThrow(),
                    found.power().orElseThrow(),
                    found.rf().orElseThrow());
            new Report().instrument(connection).output(state).settings(found).print(invocation);
        }
        return 0;
    }

    private static Setting<?> named(String name) {
        return Setting.all().stream()
                .filter(setting -> setting.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no setting " + Words.excerpt(name) + ". "
                        + Spelling.advice(
                                name, Setting.all().stream().map(Setting::name).toList())));
    }
}
