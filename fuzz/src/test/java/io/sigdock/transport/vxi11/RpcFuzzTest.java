package io.sigdock.transport.vxi11;

import io.sigdock.Fuzz;
import io.sigdock.ScriptedLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** All that a VXI-11 server says. */
class RpcFuzzTest extends Fuzz {
    @Override
    protected List<byte[]> seeds() {
        ByteBuffer said = ByteBuffer.allocate(256);
        int id = 0;
        for (int[] results : new int[][] {{0, 7, 0, 1024}, {0, 1}, {0, 0, 2, 0x31320000}, {0, 4, 1, 0x0A000000}, {0}}) {
            said.putInt(0x8000_0000 | 24 + 4 * results.length)
                    .putInt(++id)
                    .putInt(1)
                    .putLong(0)
                    .putLong(0);
            IntStream.of(results).forEach(said::putInt);
        }
        return List.of(Arrays.copyOf(said.array(), said.position()));
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        try (ScriptedLink server = new ScriptedLink(data)) {
            ScriptedLink.converse(new Vxi11Link(
                    "inst0",
                    (device, timeout) -> CoreChannel.open(server.link(), device, timeout),
                    Duration.ofSeconds(5)));
        }
    }
}
