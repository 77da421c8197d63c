package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class CutTransferIT extends Bench {
    @Test
    void aDownloadIsLeftAloneWhileItsProcessLivesAndClearedAfterItIsKilled() throws Exception {
        int port = Integer.parseInt(
                Address.parse(served("N5182A", "socket")).fields().get(1));
        Path waveform = Files.write(folder.resolve("long.bin"), new byte[200_000]);
        try (OneParserGateway gateway = new OneParserGateway(port);
                Child first =
                        Child.sigdock("play", gateway.address(), waveform, "--rate", "1MHz", "--timeout", "1min")) {
            assertThat(gateway.insideBlock.await(30, TimeUnit.SECONDS))
                    .as(first::err)
                    .isTrue();
            CompletableFuture<Outcome> second = CompletableFuture.supplyAsync(
                    () -> sigdock("play", gateway.address(), waveform, "--rate", "1MHz", "--timeout", "700ms"));
            Await.until(
                    "the second has given up its first link",
                    () -> gateway.peer.connections() == 2 && gateway.peer.openConnections() == 1);
            assertThat(gateway.clears).hasValue(0);
            first.kill();
            gateway.release.countDown();
            second.get().succeeded();
            assertThat(gateway.clears).hasValue(1);
        }
    }
}
