package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.FaultyProxy;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.ScriptedGenerator;
import io.sigdock.fixture.Web;
import io.sigdock.support.link.Deadline;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RF safety across real processes: signals, locks and kills. */
class ProcessSafetyIT extends Bench {
    private final Semaphore reached = new Semaphore(0);
    private final CountDownLatch released = new CountDownLatch(1);

    @BeforeEach
    void answerTheController() {
        answerThePoll();
    }

    @AfterEach
    void release() {
        released.countDown();
    }

    /** The generator stops at the download of the example, until it is released. */
    private void stallDownload() {
        generator.on(":MEM:DATA", client -> {
            // A second download goes to a temporary name.
            String name = ScriptedGenerator.name(generator.commands.get(generator.commands.size() - 1));
            generator.files.put(name, client.in().readNBytes(8000));
            reached.release();
            released.await();
            return null;
        });
    }

    private Child playing(String options) throws Exception {
        stallDownload();
        Child play = Child.sigdock("play", generator.address(), Checkout.EXAMPLE, split(options + " --timeout 100s"));
        reached.acquire();
        return play;
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalWhileASweepIsLoadedCancelsItsOn(String signal) throws Exception {
        // A process that a script started in the background ignores Ctrl-C.
        Peers.require("coreutils", "env", "--default-signal=INT", "true");
        String direct = served("N5182A", "socket");
        // The first long message reads the generator's state, and the second loads the sweep.
        AtomicInteger longMessages = new AtomicInteger();
        try (FaultyProxy proxy = new FaultyProxy(direct, (toInstrument, bytes) -> {
                    if (toInstrument && bytes > 300 && longMessages.incrementAndGet() > 1 && released.getCount() > 0) {
                        reached.release();
                        Deadline.in(Duration.ofSeconds(60)).await(() -> released.getCount() == 0);
                    }
                    return FaultyProxy.Fate.PASS;
                });
                Child sweep = Child.start(
                        split("env --default-signal=INT"),
                        Child.script(Checkout.HOME),
                        "sweep",
                        proxy.address(),
                        split("--start 1GHz --stop 2GHz --points 99 --dwell 1s --power -20 --rf on --wait"))) {
            reached.acquire();
            sweep.signal(signal);
            // Java handles a signal on a thread of its own, and shows no sign of having begun.
            Thread.sleep(1000);
            released.countDown();
            Outcome outcome = sweep.finish();
            assertThat(outcome.err()).contains("cancelled, because sigdock is stopping", "RF is off");
            assertThat(outcome.exitCode()).isNotZero();
        }
        assertThat(ask(direct, ":OUTP?")).isEqualTo("0");
    }

    @Test
    void aStoppingControllerCancelsTheOnAndStillAnswersAnOff() throws Exception {
        site("'a': {'address': '" + generator.address() + "', 'timeout': '100 s'}");
        stallDownload();
        try (Child serve = Child.sigdock("serve", "--port", 0, "--config", folder, "--log", folder.resolve("log"))) {
            Web web = new Web(URI.create(serve.awaitReady().get(0)));
            web.awaitText(A, "\"online\":true");
            Path signal = Files.write(folder.resolve("a.bin"), new byte[8000]);
            Future<Web.Answer> play =
                    meanwhile(() -> web.send("POST " + A + "/play?filename=qpsk.bin&rate=1e6&rf=on", signal));
            reached.acquire();
            serve.signal("TERM");
            web.awaitText(A, "stopping");
            web.send("POST " + A + "/settings?rf=on", "").refused(503, "stopping");
            web.send("POST api/rf-off", "").json();
            play.get().refused(400, "RF is off");
            serve.finish();
        }
        assertThat(generator.commands).doesNotContain(":OUTP ON");
    }

    @Test
    void aSecondProcessWaitsForTheFirst() throws Exception {
        String other = generator.address().replace("127.0.0.1", "localhost");
        try (Child first = playing("--power 10 --rf off");
                Child second = Child.sigdock("play", other, Checkout.EXAMPLE, split("--power -60 --rf on"))) {
            Await.until("the second says that it waits", () -> second.err().contains("waiting up to 30 s"));
            released.countDown();
            first.finish().succeeded();
            second.finish().succeeded();
        }
        assertThat(generator.commands)
                .filteredOn(command -> command.matches(":POW .*|:OUTP O.*"))
                .containsExactly(":OUTP OFF", ":POW 10 DBM", ":OUTP OFF", ":POW -60 DBM", ":OUTP ON");
    }

    @Test
    void anOffCancelsTheOnOfAnotherProcess() throws Exception {
        try (Child play = playing("--rf on")) {
            sigdock("off", generator.address()).succeeded();
            play.finish().failed(1, "RF was switched off meanwhile", "RF is off");
        }
        assertThat(generator.commands).doesNotContain(":OUTP ON");
        assertThat(generator.files).isEmpty();
    }

    @Test
    void aProcessThatIsKilledInItsOnHoldsUpNeitherAnOffNorAChange() throws Exception {
        generator.on(":OUTP ON", client -> {
            reached.release();
            released.await();
            return null;
        });
        try (Child set = Child.sigdock("set", generator.address(), split("--rf on --timeout 100s"))) {
            reached.acquire();
            set.kill();
        }
        sigdock("off", generator.address()).succeeded();
        assertThat(onGenerator("set", "--power -30").succeeded().err()).doesNotContain("waiting");
    }

    @Test
    void theSecondProcessGivesUpAfterItsTime() throws Exception {
        assumeTrue(Boolean.getBoolean("limits.all"), "slow");
        try (Child first = playing("--rf off")) {
            onGenerator("set", "--power -30").failed(3, "Gave up after 30 s", "Nothing was changed");
        }
    }
}
