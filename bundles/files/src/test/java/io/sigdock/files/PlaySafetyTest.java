package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The RF safety rules during a play or a file transfer, through the command line. */
class PlaySafetyTest extends FixtureTestBase {
    private static final String CANCELLED = "RF was switched off meanwhile";
    private static final int PART = 20_000;
    private final AtomicLong moved = new AtomicLong();

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void playReturnsRfToTheStateItWasFoundIn(String found) {
        generator.state.put(":OUTP", found);
        play(Checkout.EXAMPLE, "").succeeded();
        assertThat(generator.commands).startsWith(":OUTP OFF");
        assertThat(generator.state).containsEntry(":OUTP", found);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":RAD:ARB:STAT OFF",
                ":RAD:ARB:WAV ",
                ":RAD:ARB:SCL:RATE ",
                ":RAD:ARB:RSC ",
                ":RAD:ARB:MDES",
                ":OUTP:MOD ",
                ":FREQ ",
                ":POW "
            })
    void rfStaysOffWhicheverStepFails(String step) {
        play(Checkout.EXAMPLE, "--rf on").succeeded();
        generator.commands.clear();
        generator.reject(step, "-221,\"Settings conflict\"");
        play(Checkout.EXAMPLE, "--freq 2GHz --power -20 --rf on").failed(1, "-221");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void theSitesLimitHoldsByNameAndByAddress() throws IOException {
        limitTo("-10 dBm");
        sigdock("set", "bench1", "--power", "-9.99").failed(2, "maxPower of -10 dBm");
        play(Checkout.EXAMPLE, "--power 0").failed(2, "maxPower of -10 dBm");
        sigdock("set", generator.address().replace("127.0.0.1", "localhost"), "--power", "0")
                .failed(2, "maxPower of -10 dBm");
        assertThat(generator.commands).isEmpty();
        sigdock("set", "bench1", "--power", "-10", "--rf", "on").succeeded();
    }

    @ParameterizedTest
    @CsvSource({":POW, 5", ":POW:MODE, LIST"})
    void rfDoesNotGoOnAtALevelThatMayBeAboveTheLimit(String setting, String value) throws IOException {
        limitTo("0 dBm");
        generator.state.put(setting, value);
        onGenerator("set", "--rf on").failed(2, "RF may not go on");
        generator.state.put(":OUTP", "1");
        play(Checkout.EXAMPLE, "").failed(2, "RF may not go on");
        assertThat(generator.commands).isEmpty();
        onGenerator("set", "--rf off").succeeded();
    }

    private void awaitTransfer() throws Exception {
        moved.set(0);
        Await.until("the transfer is under way", () -> moved.get() > 100_000);
    }

    private Path large() throws IOException {
        return Files.write(folder.resolve("large.bin"), new byte[10_000_000]);
    }

    @Test
    void aGeneratorThatTakesOneClientIsFreedForTheOff() throws Exception {
        generator.state.put(":OUTP", "1");
        Semaphore parser = new Semaphore(1);
        generator.on("*IDN?", client -> {
            parser.acquire();
            parser.release();
            return generator.state.get("*IDN");
        });
        generator.on(":MEM:DATA", client -> {
            parser.acquire();
            try {
                while (client.in().readNBytes(PART).length > 0) {
                    moved.addAndGet(PART);
                    Thread.sleep(20);
                }
            } finally {
                parser.release();
            }
            return null;
        });
        Future<Outcome> put = meanwhile(() -> sigdock("files", "put", generator.address(), large(), "BIN:a"));
        awaitTransfer();
        sigdock("off", generator.address().replace("127.0.0.1", "localhost")).succeeded();
        assertThat(generator.state).containsEntry(":OUTP", "0");
        put.get().failed(1, CANCELLED);
    }

    @Test
    void aPublicRecordingPlaysUnderALimit() throws IOException {
        String target = served("N5182A", "socket");
        limit(target, "0 dBm");
        Path recording = Checkout.sample("dmr_call_48k.sigmf-meta");
        sigdock("play", target, recording, split("--power 1 --rf on")).failed(2, "maxPower");
        assertThat(sigdock("play", "a", recording, split("--freq 446MHz --power -10 --rf on"))
                        .lines())
                .contains("RF            on");
    }
}
