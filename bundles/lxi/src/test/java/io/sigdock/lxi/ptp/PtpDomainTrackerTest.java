package io.sigdock.lxi.ptp;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.PtpTime;
import io.sigdock.api.lxi.Timebase;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What linuxptp in software cannot show: a one-step master in TAI, corrections, and version 1. */
class PtpDomainTrackerTest {
    private static final Instant NOON = Instant.parse("2030-01-01T12:00:00Z");

    private final PtpDomainTracker tracker = new PtpDomainTracker();

    private static ByteBuffer message(int type, int length, Instant stamp) {
        return ByteBuffer.allocate(length)
                .put(0, (byte) type)
                .put(1, (byte) 0x12)
                .putShort(2, (short) length)
                .putLong(20, 5)
                .putShort(30, (short) 1)
                .putInt(36, (int) stamp.getEpochSecond())
                .putInt(40, stamp.getNano());
    }

    private void take(ByteBuffer packet) {
        tracker.take(packet, "192.0.2.5", NOON, request -> NOON.plusMillis(1));
    }

    @Test
    void taiAndCorrectionsAreKeptOutOfTheOffset() {
        // We are 2 ms ahead. Each way takes 100 us, and a switch holds the Sync for 30 us more.
        take(message(PtpMessage.ANNOUNCE, 64, Instant.EPOCH)
                .put(7, (byte) 0x0C)
                .putShort(44, (short) 37)
                .putLong(53, 0xAABBCCFFFE010203L));
        take(message(PtpMessage.SYNC, 44, NOON.plusSeconds(37).minusNanos(2_130_000))
                .putLong(8, 30_000L << 16));
        take(message(PtpMessage.DELAY_RESPONSE, 54, NOON.plusSeconds(37).minusNanos(900_000))
                .putLong(44, tracker.ownClock));

        Ptp.Domain domain = tracker.domains(NOON).get(0);
        assertThat(domain.grandmaster()).contains("aabbcc.fffe.010203");
        assertThat(domain.timebase())
                .contains(new Timebase(
                        Duration.ofSeconds(37), Duration.ofMillis(2), Optional.of(Duration.ofNanos(100_000))));
        assertThat(domain.timebase().orElseThrow().at(NOON.plusMillis(2)))
                .isEqualTo(new PtpTime(NOON.getEpochSecond() + 37, 0));
        assertThat(tracker.domains(NOON.plusSeconds(4))).isEmpty();
    }

    @Test
    void version1IsNamedAndNoiseIsCounted() {
        take(ByteBuffer.allocate(124).putShort(0, (short) 1));
        take(message(PtpMessage.ANNOUNCE, 44, NOON));
        take(message(PtpMessage.SYNC, 44, NOON).limit(43));
        assertThat(tracker.malformed()).isEqualTo(2);
        assertThat(tracker.warnings(List.of(), 0)).singleElement().asString().contains("version 1", "192.0.2.5");

        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            byte[] noise = new byte[34 + random.nextInt(60)];
            random.nextBytes(noise);
            take(ByteBuffer.wrap(noise)
                    .put(1, (byte) 2)
                    .putShort(2, (short) noise.length)
                    .put(4, (byte) 0)
                    .putLong(20, 5)
                    .putShort(28, (short) 0));
        }
        assertThat(tracker.domains(NOON)).hasSize(1);
    }
}
