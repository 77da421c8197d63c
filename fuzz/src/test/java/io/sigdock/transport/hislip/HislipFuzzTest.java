package io.sigdock.transport.hislip;

import io.sigdock.Fuzz;
import io.sigdock.ScriptedLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** All that a HiSLIP server says on both connections. The first byte is the length of the asynchronous part. */
class HislipFuzzTest extends Fuzz {
    @Override
    protected List<byte[]> seeds() {
        ByteBuffer said = ByteBuffer.allocate(128).put((byte) 32);
        for (int type : new int[] {20, 23, 6, 7, 9}) {
            int length = type == 6 || type == 7 ? 2 : 0;
            said.putShort((short) 0x4853)
                    .putShort((short) (type << 8))
                    .putInt(0xFFFF_FF00)
                    .putLong(length)
                    .put(new byte[length]);
        }
        return List.of(Arrays.copyOf(said.array(), said.position()));
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        int split = data.length == 0 ? 0 : Math.min(data.length, 1 + Byte.toUnsignedInt(data[0]));
        try (ScriptedLink async = new ScriptedLink(Arrays.copyOfRange(data, Math.min(1, split), split));
                ScriptedLink sync = new ScriptedLink(Arrays.copyOfRange(data, split, data.length))) {
            HislipLink link = new HislipLink(
                    new HislipFraming(sync.link()), new AsyncChannel(new HislipFraming(async.link())), 1024, false);
            ScriptedLink.converse(link);
        }
    }
}
