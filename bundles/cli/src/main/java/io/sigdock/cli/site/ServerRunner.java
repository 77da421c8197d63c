package io.sigdock.cli.site;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.Report;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** What the commands that run a server share. */
final class ServerRunner {
    private ServerRunner() {}

    static void requirePort(int port) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException("--port must be from 0 to 65535, not " + port + ".");
        }
    }

    /** Says where the server is, as JSON or as lines, and that it is ready. Then waits until interrupted. */
    static void announceAndWait(Invocation invocation, Report json, List<String> lines) throws InterruptedException {
        if (invocation.json()) {
            json.field("ready", true).print(invocation);
        } else {
            lines.forEach(invocation.out()::println);
            invocation.out().println("ready");
        }
        invocation.out().flush();
        new CountDownLatch(1).await();
    }
}
