package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.io.TempDir;

/** A bench whose sigdock watches a deploy folder. */
abstract class DeployBench extends Bench {
    @TempDir
    Path deploy;

    @Override
    Sigdock.Builder builder() throws IOException {
        return super.builder().deploy(deploy);
    }

    void put(String file, byte[] jar) throws IOException {
        notes.clear();
        Files.move(Files.write(deploy.resolve(".part"), jar), deploy.resolve(file), StandardCopyOption.ATOMIC_MOVE);
    }

    void put(String file, byte[] jar, String expectedNote) throws Exception {
        put(file, jar);
        assertThat(awaitNote()).contains(expectedNote);
    }

    void remove(String file, String expectedNote) throws Exception {
        notes.clear();
        Files.delete(deploy.resolve(file));
        assertThat(awaitNote()).contains(expectedNote);
    }

    String awaitNote() throws Exception {
        Await.until("the deploy folder is acted on", () -> !notes.isEmpty());
        return notes.get(0);
    }
}
