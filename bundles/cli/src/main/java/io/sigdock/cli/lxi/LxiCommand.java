package io.sigdock.cli.lxi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.GroupCommand;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;

/** {@code sigdock lxi} and its subcommands. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "lxi", summary = "Send and receive LXI events, and set an MXG up for them")
@CommandLine.Command(
        name = "sigdock lxi",
        description = "Timed events between instruments.",
        subcommands = {
            LxiSendCommand.class,
            LxiListenCommand.class,
            LxiSetupCommand.class,
            LxiSweepCommand.class,
            LxiTimelineCommand.class
        })
public final class LxiCommand extends GroupCommand {
    /** Reads {@code +5s} or a time with its zone, by this computer's clock. */
    static Instant moment(String text) {
        try {
            return text.startsWith("+")
                    ? Instant.now().plus(Durations.parse(text.substring(1)))
                    : OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeException e) {
            throw new BadInputException(
                    MessageText.excerpt(text) + " is not a time. Write it like +5s or 2030-01-31T12:00:00Z.", e);
        }
    }

    /** Returns false if the thread was interrupted. */
    static boolean pause(Duration time) {
        try {
            Threads.sleep(time);
            return true;
        } catch (IOException interrupted) {
            return false;
        }
    }
}
