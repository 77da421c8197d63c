package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Listener;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clock is scaled: the ordinary timeout is 0.6 s, the long time 3 s, and the first note comes after 0.1 s. */
@Tag("slow")
class SlowGeneratorTest extends FixtureTestBase {
    private static final String BRIEF = " --timeout 600ms";

    @BeforeEach
    void scaleTheClock() {
        System.setProperty("sigdock.timeScale", "0.05");
    }

    @AfterEach
    void restoreTheClock() {
        System.clearProperty("sigdock.timeScale");
    }

    private void delay(String command, long millis) {
        generator.before(command, () -> Thread.sleep(millis));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :RAD:ARB:WAV "     | loading the waveform
            :RAD:ARB:STAT ON   | loading the waveform
            :RAD:ARB:HEAD:WRIT | loading the waveform
            :MEM:DATA "        | storing a file
            :MEM:DEL           | copying a file
            """)
    void eachSlowStepOfAPlayGetsTheLongTimeAndANote(String command, String activity) {
        generator.files.put("qpsk", new byte[240]);
        delay(command, 1000);
        assertThat(play(Checkout.EXAMPLE, "--rf on" + BRIEF).succeeded().err())
                .contains("note: the instrument is still " + activity, "waiting up to");
    }

    @ParameterizedTest
    @CsvSource({"*RST, --preset", "*RCL, --recall 1", "*SAV, --save 1"})
    void presetRecallAndSaveGetTheLongTime(String command, String option) {
        delay(command, 1000);
        assertThat(onGenerator("set", option + BRIEF).succeeded().err()).contains("waiting up to 3 s");
    }

    @Test
    void aQuickOperationGetsNoNote() {
        System.clearProperty("sigdock.timeScale");
        assertThat(play(Checkout.EXAMPLE, "").succeeded().err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"*IDN?", ":FREQ?", ":RAD:ARB:STAT OFF", ":POW -20"})
    void anyOtherSilenceEndsAtTheOrdinaryTimeout(String step) {
        delay(step, 2500);
        play(Checkout.EXAMPLE, "--power -20" + BRIEF).failed(3, "600 ms");
    }

    @Test
    void aSlowOperationThatNeverEndsTimesOutByName() {
        generator.files.put("SIGDOCK_TMP_00000000", new byte[240]);
        delay(":MEM:DEL", 20_000);
        play(Checkout.EXAMPLE, "--rf on" + BRIEF).failed(3, "silent for 3 s, while deleting files");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
    }

    @Test
    void anOffThatAbortsASlowOperationWaitsForTheGeneratorAndIsConfirmed() throws Exception {
        String target = served("N5182A", "socket");
        sigdock("play", target, Checkout.EXAMPLE, split("--power -20 --rf on")).succeeded();
        CountDownLatch copying = new CountDownLatch(1);
        Listener listener = new Listener() {
            @Override
            public void note(String text) {}

            @Override
            public void waiting(String text) {
                copying.countDown();
            }
        };
        try (Connection connection = dock.connect(
                target,
                ConnectOptions.DEFAULT.withTimeout(Duration.ofMillis(600)).withListener(listener))) {
            RfOutput output = connection.as(RfOutput.class);
            connection.write(":SIM:SLOW 4");
            Future<Throwable> copy =
                    meanwhile(() -> catchThrowable(() -> connection.write(":MEM:COPY \"WFM1:qpsk\",\"NVWFM:qpsk\"")));
            copying.await();
            assertThat(output.switchOffAndRead().orElseThrow().rf()).isFalse();
            assertThat(copy.get()).isInstanceOf(CancelledException.class);
        }
    }
}
