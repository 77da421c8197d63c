package io.sigdock;

import io.sigdock.api.lab.LabOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** A bench with a site file and a lab controller in this process. */
abstract class LabBench extends SimulatedBench {
    static final String A = "api/instruments/a";

    /** The controller's poll would wait for its timeout on each query that gets no answer. */
    @BeforeEach
    final void answerThePoll() {
        generator.state.put(":OUTP:MOD", "1");
        Stream.of(":STAT:", "*STB?", "*ESR?").forEach(query -> generator.on(query, client -> "0"));
    }

    /** JSON may be written with apostrophes. */
    void site(String instruments) throws IOException {
        Path next = Files.writeString(
                folder.resolve("next"), ("{'instruments': {" + instruments + "}}").replace('\'', '"'));
        Files.move(next, folder.resolve("site.json"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Serves one instrument, named a, with a maxPower of 0 dBm. */
    Web serve(String address) throws Exception {
        return serve(address, "");
    }

    Web serve(String address, String moreKeys) throws Exception {
        site("'a': {'address': '" + address + "', 'maxPower': '0 dBm'" + moreKeys + "}");
        Web web = new Web(dock, LabOptions.DEFAULT.withLogFolder(folder.resolve("log")));
        web.awaitText(A, "\"online\":true");
        return web;
    }

    static <T> Future<T> meanwhile(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }
}
