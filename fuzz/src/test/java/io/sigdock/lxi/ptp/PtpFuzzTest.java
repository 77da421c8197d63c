package io.sigdock.lxi.ptp;

import io.sigdock.Fuzz;
import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.quantity.Durations;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** PTP packets in a row, each after a byte with its length. */
class PtpFuzzTest extends Fuzz {
    private static final Instant NOON = Instant.parse("2030-01-01T12:00:00Z");

    @Override
    protected List<byte[]> seeds() {
        ByteBuffer said = ByteBuffer.allocate(700);
        for (int[] packet : new int[][] {
            {0xB, 64, 0}, {0, 44, 0}, {8, 44, 0}, {9, 54, 0}, {0xD, 90, 0x2001}, {0xD, 90, 0x2002}, {0xD, 90, 0x2004}
        }) {
            ByteBuffer one = ByteBuffer.allocate(packet[1])
                    .put(0, (byte) packet[0])
                    .put(1, (byte) 2)
                    .putShort(2, (short) packet[1])
                    .putLong(20, 5)
                    .putShort(30, (short) 1)
                    .putInt(36, (int) NOON.getEpochSecond());
            if (packet[2] != 0) {
                one.put(46, (byte) 2)
                        .putShort(48, (short) 1)
                        .putShort(50, (short) 38)
                        .putShort(52, (short) packet[2]);
            }
            said.put((byte) packet[1]).put(one);
        }
        return List.of(Arrays.copyOf(said.array(), said.position()));
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        PtpDomainTracker tracker = new PtpDomainTracker();
        for (ByteBuffer all = ByteBuffer.wrap(data); all.hasRemaining(); ) {
            byte[] packet = new byte[Math.min(Byte.toUnsignedInt(all.get()), all.remaining())];
            all.get(packet);
            // A delay response counts only if it is addressed to us.
            if (packet.length >= 54 && packet[0] == 9) {
                ByteBuffer.wrap(packet).putLong(44, tracker.ownClock);
            }
            tracker.take(ByteBuffer.wrap(packet), "192.0.2.5", NOON, request -> NOON);
        }
        List<Ptp.Domain> domains = tracker.domains(NOON);
        tracker.warnings(domains, 0);
        domains.forEach(domain -> domain.timebase()
                .ifPresent(time -> Durations.format(time.offset().abs())));
        if (tracker.malformed() > 0) {
            throw new ProtocolException("counted as malformed");
        }
    }
}
