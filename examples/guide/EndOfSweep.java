package examples.guide;

import io.sigdock.Sigdock;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.StatusEvent;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The guide's service request example: {@code EndOfSweep TARGET}. The program is free while the generator sweeps. */
public final class EndOfSweep {
    public static void main(String[] arguments) throws Exception {
        try (var dock = Sigdock.start();
                var sweeper = dock.open(arguments[0], Sweeper.class)) {
            var ended = new CompletableFuture<StatusEvent>();
            sweeper.stop();
            try (var subscription =
                    sweeper.as(StatusMonitor.class).subscribe(Condition.SWEEPING, Edge.FALLING, ended::complete)) {
                sweeper.start(Sweep.steps(Frequency.mhz(40), Frequency.mhz(900), 25));
                boolean requested = ended.get(10, TimeUnit.SECONDS).byServiceRequest();
                System.out.println("The sweep ended, as " + (requested ? "a service request" : "polling") + " showed");
            }
        }
    }
}
