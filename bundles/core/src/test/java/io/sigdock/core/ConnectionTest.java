package io.sigdock.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.support.link.TcpLink;
import io.sigdock.testkit.ScriptedPeer;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The connection rules, and the faults that users of other tools have met, against a scripted peer. */
class ConnectionTest extends FixtureTestBase {
    private static final Duration BRIEF = Duration.ofMillis(150);

    /** The tests of the socket transport depend on core, so core's tests bring their own. */
    @BeforeEach
    void registerATcpTransport() {
        Transport tcp = (address, settings, timeout) -> TcpLink.connect(
                address.fields().get(0), TcpLink.port(address.fields().get(1)), "the SCPI socket", settings, timeout);
        dock.register(Transport.class, tcp, Map.of(SigdockTransport.PREFIX_ + "schemes", new String[] {"socket"}));
    }

    private static void assertFails(ThrowingCallable call, ConnectionException.Reason reason, String... words) {
        ConnectionException failure = catchThrowableOfType(ConnectionException.class, call);
        assertThat(failure).hasMessageContainingAll(words);
        assertThat(failure.reason()).isEqualTo(reason);
    }

    @Test
    void connectingOnlyAsksTheIdentityAndStoppingCloses() throws Exception {
        assertThat(connect().identity().serialNumber()).isEqualTo("MY1");
        dock.close();
        Await.until("the socket is closed", () -> generator.peer.openConnections() == 0);
        assertThat(generator.peer.heard()).containsExactly("*IDN?");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLateReplyNeverReachesTheNextQuery(boolean arrivesFirst) throws Exception {
        Semaphore mayAnswer = new Semaphore(0);
        Semaphore answered = new Semaphore(0);
        generator.on("*OPC?", client -> {
            mayAnswer.acquire();
            try {
                client.write("1\n");
            } finally {
                answered.release();
            }
            return null;
        });
        generator.on("NEXT?", client -> {
            mayAnswer.release();
            answered.acquire();
            return "next";
        });
        Connection connection = connect();
        assertFails(() -> connection.withTimeout(BRIEF).query("*OPC?"), ConnectionException.Reason.TIMED_OUT, "*OPC?");
        if (arrivesFirst) {
            mayAnswer.release();
            Await.until("the late reply is sent", () -> answered.availablePermits() > 0);
        }
        assertThat(connection.query("NEXT?").text()).isEqualTo("next");
    }

    @Tag("slow")
    @Test
    void eightThreadsEachGetTheirOwnReplies() throws Exception {
        Random delays = new Random(1);
        ScriptedPeer.Script echo = client -> {
            while (true) {
                String line = client.readLine();
                LockSupport.parkNanos(delays.nextInt(50_000));
                client.write(line.equals(":SYST:ERR?") ? "0,\"\"\n" : line.replace("ECHO? ", "") + "\n");
            }
        };
        try (ScriptedPeer peer = new ScriptedPeer(echo)) {
            Connection connection = dock.connect(peer.address());
            inThreads(
                    8,
                    thread -> IntStream.range(1000 * thread, 1000 * thread + 1000)
                            .forEach(token -> assertThat(connection
                                            .query("ECHO? " + token)
                                            .first()
                                            .asLong())
                                    .isEqualTo(token)));
        }
    }

    @Test
    void holdingKeepsOtherThreadsOut() throws Exception {
        Connection connection = connect();
        connection.write(":COUNT 0");
        inThreads(
                8,
                thread -> IntStream.range(0, 50)
                        .forEach(n -> connection.hold(() -> connection.run(Batch.of(
                                ":COUNT " + (connection.query(":COUNT?").first().asLong() + 1))))));
        assertThat(generator.state).containsEntry(":COUNT", "400");
    }

    private static void inThreads(int count, IntConsumer work) {
        IntStream.range(0, count)
                .mapToObj(thread ->
                        CompletableFuture.runAsync(() -> work.accept(thread), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    @Test
    void lineFeedsInABlockAreDataEvenByteByByte() {
        generator.on("BLOCK?", client -> {
            for (char c : "#15\na\nb\n\n".toCharArray()) {
                client.write(String.valueOf(c));
                Thread.sleep(2);
            }
            return null;
        });
        Connection connection = connect();
        assertThat(connection.query("BLOCK?").first().bytes()).isEqualTo("\na\nb\n".getBytes(UTF_8));
        assertThat(connection.query(":OUTP?").text()).isEqualTo("0");
        assertThat(generator.peer.connections()).isOne();
    }

    @Test
    void allByteValuesCrossUnchanged() {
        byte[] data = new byte[256];
        IntStream.range(0, 256).forEach(n -> data[n] = (byte) n);
        Connection connection = connect();
        connection.run(Batch.of(":MEM:DATA \"x\",", Block.of(data)));
        ByteArrayOutputStream back = new ByteArrayOutputStream();
        connection.queryBlock(":MEM:DATA? \"x\"", back);
        assertThat(generator.files.get("x")).isEqualTo(data).isEqualTo(back.toByteArray());
    }

    @Tag("slow")
    @Test
    void aSlowReaderGetsAllOfABlockThatOutlastsTheTimeout() {
        byte[] data = new byte[8_000_000];
        new Random(2).nextBytes(data);
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        generator.on(":MEM:DATA", client -> {
            while (received.size() < data.length) {
                received.write(client.in().readNBytes(40_000));
                Thread.sleep(10);
            }
            return null;
        });
        connect().withTimeout(Duration.ofSeconds(1)).run(Batch.of(":MEM:DATA \"x\",", Block.of(data)));
        assertThat(Arrays.mismatch(received.toByteArray(), data)).isEqualTo(-1);
    }

    @Test
    void aReaderThatStallsIsATimeout() {
        CountDownLatch done = new CountDownLatch(1);
        generator.on(":MEM:DATA", client -> {
            done.await();
            throw new EOFException();
        });
        assertFails(
                () -> connect().withTimeout(BRIEF).run(Batch.of(":MEM:DATA \"x\",", Block.of(new byte[8_000_000]))),
                ConnectionException.Reason.TIMED_OUT,
                ":MEM:DATA");
        done.countDown();
    }

    @Test
    void anErrorIsRaisedAtItsCommandAndEarlierOnesFailNothing() {
        generator.errors.add("-100,\"Old\"");
        generator.reject("BAD", "-222,\"Data out of range;clipped, sorry\"");
        Connection connection = connect();
        connection.write(":GOOD 1");
        assertThat(notes).containsExactly("earlier error on the instrument: -100,\"Old\"");
        assertThat(catchThrowableOfType(InstrumentException.class, () -> connection.write("BAD 1"))
                        .errors())
                .containsExactly(new InstrumentError(-222, "Data out of range;clipped, sorry"));
        connection.write(":GOOD 2");
    }

    @Test
    void aRejectedQueryIsExplainedRatherThanTimedOut() {
        assertThatThrownBy(() -> connect().withTimeout(Duration.ofMillis(500)).query(":BOGUS?"))
                .isInstanceOf(InstrumentException.class)
                .hasMessageContainingAll("-113", ":BOGUS?");
    }

    @Test
    void aQueueThatNeverEmptiesIsDrainedWithABoundAndFailsNothing() {
        generator.on(":SYST:ERR?", client -> "+508,\"Synthesizer unlocked\"");
        connect().write(":OUTP OFF");
        assertThat(generator.roundTrips).hasValueLessThan(110);
        assertThat(notes).singleElement().asString().contains("Synthesizer unlocked");
    }

    @Test
    void aCommandWhoseFateIsUnknownIsReportedAndNotSentAgain() {
        generator.on(":STEP", client -> {
            throw new EOFException();
        });
        Connection connection = connect();
        assertFails(() -> connection.write(":STEP UP"), ConnectionException.Reason.LOST, ":STEP UP", "not sent again");
        connection.write(":NEXT 1");
        assertThat(generator.commands).containsExactly(":STEP UP", ":NEXT 1");
    }

    @Test
    void halfAReplyIsNoReply() {
        generator.on("HALF?", client -> {
            client.write("+1.00");
            throw new EOFException();
        });
        assertFails(() -> connect().query("HALF?"), ConnectionException.Reason.LOST, "HALF?");
    }

    @Test
    void anIdleLinkThatDiedIsReopened() throws Exception {
        Connection connection = connect();
        generator.peer.hangUp();
        connection.write(":NEXT 1");
        assertThat(generator.peer.heard()).containsSubsequence("*IDN?", "*IDN?", ":NEXT 1");
    }

    @Test
    void anotherInstrumentAtTheSameAddressIsSentNothing() throws Exception {
        Connection connection = connect();
        generator.state.put("*IDN", "Agilent Technologies, N5182A, MY2, A.01.86");
        generator.peer.hangUp();
        assertFails(() -> connection.write(":OUTP ON"), ConnectionException.Reason.UNREACHABLE, "MY1", "MY2");
        assertThat(generator.commands).isEmpty();
    }
}
