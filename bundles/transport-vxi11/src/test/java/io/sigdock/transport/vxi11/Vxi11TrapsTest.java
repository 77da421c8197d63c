package io.sigdock.transport.vxi11;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.LockedException;
import io.sigdock.transport.vxi11.ScriptedRpc.Call;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults that other VXI-11 clients have had. */
class Vxi11TrapsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    @AutoClose
    private final ScriptedRpc server = new ScriptedRpc();

    private static void send(Link link, ByteBuffer data, boolean end) throws IOException {
        while (data.hasRemaining()) {
            link.send(data, end, PATIENCE);
        }
    }

    private static String receive(Link link, Duration timeout) throws IOException {
        ByteBuffer reply = ByteBuffer.allocate(4 << 20);
        for (boolean ended = false; !ended; ) {
            ended = link.receive(reply, timeout);
        }
        return ISO_8859_1.decode(reply.flip()).toString();
    }

    private void readsGive(List<ScriptedRpc.Answer> answers) {
        Iterator<ScriptedRpc.Answer> each = answers.iterator();
        server.answers.put(12, call -> each.next().to(call));
    }

    @Test
    void aQueryIsTwoCallsAndTheAbortChannelStaysClosed() throws IOException {
        readsGive(List.of(call -> call.read(0, 4, "1\n")));
        try (Link link = server.open("inst0")) {
            send(link, US_ASCII.encode("*OPC?\n"), true);
            assertThat(receive(link, PATIENCE)).isEqualTo("1\n");
        }
        assertThat(server.calls).map(Call::procedure).containsExactly(10, 11, 12, 23);
        assertThat(server.calls(12).get(0).word(4) & 0x80).as("no terminator").isZero();
        assertThat(server.peer.connections()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"1023, 1024", "1024, 1024", "1025, 1024", "2048, 1024", "2048, 700"})
    void writesAreSplitAndResentWithEndOnTheLastPieceOnly(int length, int accepted) throws IOException {
        byte[] data = new byte[length];
        new Random(1).nextBytes(data);
        ByteBuffer taken = ByteBuffer.allocate(length);
        server.answers.put(11, call -> {
            assertThat((call.word(3) & 8) != 0).isEqualTo(call.word(4) == taken.remaining());
            assertThat(call.word(4)).isLessThanOrEqualTo(1024);
            int size = Math.min(accepted, call.word(4));
            taken.put(call.arguments().slice(20, size));
            // A timeout that comes with some bytes taken is progress.
            return call.reply("", size < call.word(4) ? 15 : 0, size);
        });
        try (Link link = server.open("inst0")) {
            send(link, ByteBuffer.wrap(data), true);
        }
        assertThat(taken.array()).isEqualTo(data);
    }

    @Test
    void aLimitOfAllOnesIsCappedAndADownloadGoesInTheLargestPieces() throws IOException {
        server.takingAtMost(0xFFFF_FFFF);
        readsGive(List.of(call -> call.read(0, 4, "x")));
        try (Link link = server.open("inst0")) {
            for (int part = 0; part < 9; part++) {
                send(link, ByteBuffer.allocate(1 << 18), part == 8);
            }
            receive(link, PATIENCE);
        }
        assertThat(server.calls(11)).map(call -> call.word(4)).containsExactly(1 << 20, 1 << 20, 1 << 18);
        assertThat(server.calls(12).get(0).word(1)).isEqualTo(1 << 20);
    }

    @Test
    void readingGoesOnUntilEndWhateverElseIsSetOrSent() throws IOException {
        String moreThanAsked = "c".repeat((1 << 20) + 1);
        readsGive(List.of(
                call -> call.read(0, 0, ""),
                call -> call.read(0, 1, "a"),
                call -> call.read(15, 0, "b"),
                call -> call.reply(moreThanAsked + "padding!", 0, 1 | 4, moreThanAsked.length())));
        try (Link link = server.open("inst0")) {
            assertThat(receive(link, PATIENCE).equals("ab" + moreThanAsked)).isTrue();
        }
    }

    @Test
    void theInstrumentsTimeoutIsATimeoutAndNeverAnEmptyReply() throws IOException {
        readsGive(List.of(call -> call.read(15, 0, "")));
        try (Link link = server.open("inst0")) {
            assertThatThrownBy(() -> receive(link, Duration.ofNanos(1000))).isInstanceOf(InterruptedIOException.class);
        }
        assertThat(server.calls(12).get(0).word(2)).as("io_timeout").isPositive();
    }

    @Test
    void aReplyToACallThatWasGivenUpIsDropped() throws IOException {
        readsGive(List.of(call -> new byte[0], call -> {
            ByteArrayOutputStream both = new ByteArrayOutputStream();
            both.write(server.calls(12).get(0).read(0, 4, "stale"));
            both.write(call.read(0, 4, "fresh"));
            return both.toByteArray();
        }));
        try (Link link = server.open("inst0")) {
            assertThatThrownBy(() -> receive(link, Duration.ofMillis(1))).isInstanceOf(InterruptedIOException.class);
            assertThat(receive(link, PATIENCE)).isEqualTo("fresh");
        }
    }

    @Test
    void aRecordMayComeInFragments() throws IOException {
        readsGive(List.of(call -> {
            byte[] whole = call.read(0, 4, "text");
            return ByteBuffer.allocate(whole.length + 4)
                    .putInt(5)
                    .put(whole, 4, 5)
                    .putInt(0x8000_0000 | whole.length - 9)
                    .put(whole, 9, whole.length - 9)
                    .array();
        }));
        try (Link link = server.open("inst0")) {
            assertThat(receive(link, PATIENCE)).isEqualTo("text");
        }
    }

    @Test
    void damageAnywhereInAReplyIsReadOrRefused() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            server.answers.put(12, call -> {
                byte[] reply = call.read(0, 4, "text");
                reply[8 + random.nextInt(reply.length - 8)] = (byte) random.nextInt();
                return reply;
            });
            try (Link link = server.open("inst0")) {
                Throwable failure = catchThrowable(() -> link.receive(ByteBuffer.allocate(16), PATIENCE));
                assertThat(failure == null || failure instanceof IOException)
                        .as("%s", failure)
                        .isTrue();
            }
        }
    }

    @Test
    void aRequestWhoseLengthIsOverstatedIsHeardAndDisablingSendsTheHandle() throws Exception {
        Semaphore woken = new Semaphore(0);
        try (Vxi11Link link = server.open("inst0")) {
            assertThat(link.listen(woken::release, PATIENCE)).isTrue();
            Call channel = server.calls(25).get(0);
            assertThat(List.of(channel.word(0), channel.word(2), channel.word(3), channel.word(4)))
                    .containsExactly(0x7F00_0001, 0x0607B1, 1, 0);
            try (Socket interrupts = new Socket(InetAddress.getLoopbackAddress(), channel.word(1))) {
                interrupts
                        .getOutputStream()
                        .write(ByteBuffer.allocate(48).putInt(0x8000_0000 | 48).array());
                assertThat(woken.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
            }
        }
        assertThat(server.calls).map(Call::procedure).as("no poll of its own").containsExactly(10, 25, 20, 20, 26, 23);
        assertThat(server.calls(20).get(1).word(1)).isZero();
        assertThat(server.calls(20).get(1).word(2)).as("the handle's length").isPositive();
    }

    @Test
    void closingAbortsTheCallUnderWay() throws Exception {
        CountDownLatch reading = new CountDownLatch(1);
        readsGive(List.of(call -> {
            reading.countDown();
            return new byte[0];
        }));
        Link link = server.open("inst0");
        CompletableFuture<Throwable> failure =
                CompletableFuture.supplyAsync(() -> catchThrowable(() -> receive(link, Duration.ofMinutes(1))));
        reading.await();
        link.close();
        assertThat(failure.get()).isInstanceOf(IOException.class);
        assertThat(server.calls(1)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 15})
    void aLockThatIsTakenIsSaidToBe(int error) throws IOException {
        server.answers.put(18, call -> call.reply("", error));
        try (Vxi11Link link = server.open("inst0")) {
            assertThatThrownBy(() -> link.perform(BusOperation.LOCK, PATIENCE)).isInstanceOf(LockedException.class);
        }
    }

    @Test
    void aGatewaysBusCommandsGoToItsInterface() throws IOException {
        try (Vxi11Link link = server.open("gpib0,19")) {
            link.perform(BusOperation.ABORT, PATIENCE);
            link.perform(BusOperation.LOCKOUT, PATIENCE);
        }
        assertThat(server.calls(10))
                .map(call -> US_ASCII.decode(call.arguments().slice(16, call.word(3)))
                        .toString())
                .containsExactly("gpib0,19", "gpib0", "gpib0");
        assertThat(server.calls(22)).map(call -> call.word(4)).containsExactly(0x020010, 0x020000);
        assertThat(server.calls(22).get(1).arguments().get(32)).isEqualTo((byte) 0x11);
        assertThat(List.of(
                        server.calls(16).get(0).word(2), server.calls(16).get(0).word(3)))
                .as("lock timeout, then I/O timeout")
                .containsExactly(0, 5000);
    }
}
