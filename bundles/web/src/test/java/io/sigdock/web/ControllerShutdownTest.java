package io.sigdock.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Await;
import io.sigdock.fixture.ScriptedGenerator;
import io.sigdock.fixture.Web;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;

/** Closing the lab controller while a request is running. */
class ControllerShutdownTest extends WebTestBase {
    private final Semaphore reached = new Semaphore(0);
    private final CountDownLatch released = new CountDownLatch(1);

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

    // Repeated, because the answer races with the server's stop.
    @RepeatedTest(20)
    void aControllerThatIsClosedCancelsTheOn() throws Exception {
        stallDownload();
        try (Web web = serve(generator.address())) {
            Path signal = Files.write(folder.resolve("a.bin"), new byte[8000]);
            Future<Web.Answer> play =
                    meanwhile(() -> web.send("POST " + A + "/play?filename=qpsk.bin&rate=1e6&rf=on", signal));
            reached.acquire();
            Thread closing = new Thread(web::close);
            closing.start();
            Await.until("it waits for the play", () -> closing.getState() == Thread.State.TIMED_WAITING);
            released.countDown();
            play.get().refused(400, "the controller is stopping");
        }
        assertThat(generator.commands).doesNotContain(":OUTP ON");
    }
}
