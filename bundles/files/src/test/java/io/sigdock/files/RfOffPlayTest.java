package io.sigdock.files;

import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.files.TestWaveforms.TONE;
import static io.sigdock.files.TestWaveforms.WAVEFORMS;
import static io.sigdock.fixture.safety.SafetyBench.GPIB;
import static io.sigdock.fixture.safety.SafetyBench.on;
import static io.sigdock.fixture.safety.SafetyBench.play;
import static io.sigdock.fixture.safety.WatchedLink.Moment.AFTER_SEND;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_RECEIVE;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_SEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.CancelledException;
import io.sigdock.api.Progress;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.fixture.safety.Caller;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.SafetyTestBase;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An RF off cancels a play or a file transfer. */
class RfOffPlayTest extends SafetyTestBase {
    private static final String CANCELLED = "RF was switched off meanwhile";

    @ParameterizedTest
    @CsvSource({
        ":POW? MIN, false",
        ":MEM:DATA, false",
        ":RAD:ARB:WAV \", false",
        ":POW -20, false",
        ":MEM:DATA, true",
        ":POW -20, true"
    })
    void anOffAtAnyStepCancelsTheOn(String step, boolean otherProcess) {
        SignalGenerator generator = bench.open();
        SignalGenerator other = otherProcess ? bench.open(bench.second, GPIB) : generator;
        SafetyBench.Stalled play = bench.stall(BEFORE_RECEIVE, step, () -> play(generator, TONE, "a", on(-20)));
        other.setOutput(false);
        assertThat(play.release()).isInstanceOf(CancelledException.class).hasMessageContaining(CANCELLED);
        assertThat(bench.wasEverOn()).isFalse();
        generator.apply(on(-20));
        assertThat(bench.onAir().rf()).isTrue();
    }

    @Test
    void anOffWhileAStoredWaveformLoadsCancelsTheOn() {
        SignalGenerator generator = bench.open();
        WaveformPlayer player = generator.as(WaveformPlayer.class);
        player.play(TONE, PlayOptions.DEFAULT.withName("a").withStore(true));
        SafetyBench.Stalled loading = bench.stall(
                BEFORE_RECEIVE,
                ":MEM:COPY",
                () -> player.playStored(RemoteFile.parse("NVWFM:a"), PlayOptions.DEFAULT.withSettings(on(-20))));
        generator.setOutput(false);
        assertThat(loading.release()).hasMessageContainingAll(CANCELLED, "RF is off");
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void anOffAbortsAFetchAndLeavesNoLocalFile() {
        bench.frontPanel(":MEM:DATA \"BIN:a\",#13abc;:POW -20;:OUTP ON");
        SignalGenerator generator = bench.open();
        Plan plan = generator.as(FileStore.class).get(RemoteFile.parse("BIN:a"), folder.resolve("a"));
        SafetyBench.Stalled fetch = bench.stall(BEFORE_RECEIVE, ":MEM:DATA?", () -> plan.run(false, Progress.NONE));
        generator.setOutput(false);
        assertThat(bench.onAir().rf()).isFalse();
        assertThat(fetch.caller().failure()).hasMessageContaining(CANCELLED);
        assertThat(folder.resolve("a")).doesNotExist();
    }

    @Test
    void anAbortedBackupIsNotWrittenWithAFileMissing() {
        bench.frontPanel(":MEM:DATA \"BIN:a\",#13abc");
        SignalGenerator generator = bench.open();
        SafetyBench.Stalled backup = bench.stall(
                BEFORE_RECEIVE,
                ":MEM:DATA?",
                () -> generator.as(FileStore.class).backup(folder.resolve("a.zip"), Progress.NONE));
        generator.setOutput(false);
        assertThat(backup.caller().failure()).isInstanceOf(CancelledException.class);
        assertThat(folder.resolve("a.zip")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHalfFileIsDeletedButAnOldFileThatSurvivedIsKept(boolean generatorKeepsTheHalf) throws IOException {
        bench.frontPanel(":MEM:DATA \"BIN:a\",#13old");
        SignalGenerator generator = bench.open();
        Plan put = generator
                .as(FileStore.class)
                .put(Files.writeString(folder.resolve("a"), "new and longer"), RemoteFile.parse("BIN:a"));
        SafetyBench.Stalled sending = bench.stall(BEFORE_SEND, ":MEM:DATA ", () -> put.run(false, Progress.NONE));
        if (generatorKeepsTheHalf) {
            bench.frontPanel(":MEM:DATA \"BIN:SIGDOCK_TMP_D3D99E8B\",#15new a");
        }
        generator.setOutput(false);
        assertThat(sending.caller().failure()).isInstanceOf(CancelledException.class);
        assertThat(bench.frontPanel(":MMEM:CAT? \"BINARY:\"")).matches("\\d+,\\d+,\"A,BIN,3\"");
    }

    @Test
    void aWaveformWhoseMarkersWereAbortedIsDeleted() {
        Waveform marked =
                WAVEFORMS.make(new Recipe.Tone(Frequency.mhz(1)), LoadOptions.DEFAULT.withMarker(Marker.parse("1=0")));
        SignalGenerator generator = bench.open();
        SafetyBench.Stalled play = bench.stall(BEFORE_SEND, "MKR1:a", () -> play(generator, marked, "a", on(-20)));
        bench.open(bench.second, GPIB).setOutput(false);
        assertThat(play.caller().failure()).hasMessageContaining("WFM1:a is not on the generator");
        assertThat(bench.frontPanel(":MMEM:CAT? \"WFM1:\"")).endsWith(",\"\"");
    }

    @Test
    void anInterruptAndAClosingSigdockCancelTheOn() {
        SignalGenerator generator = bench.open();
        bench.once(AFTER_SEND, ":POW -20", step -> Thread.currentThread().interrupt());
        assertThat(Caller.start(() -> generator.apply(on(-20))).failure())
                .hasMessageContainingAll("interrupted", "RF is off");
        SafetyBench.Stalled play = bench.stall(BEFORE_SEND, ":MEM:DATA", () -> play(generator, TONE, "a", on(-20)));
        bench.first.close();
        assertThat(play.caller().failure()).hasMessageContaining("sigdock is stopping");
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void twoProcessesDoNotInterleave() {
        SignalGenerator one = bench.open();
        SignalGenerator two = bench.open(bench.second, GPIB);
        SafetyBench.Stalled play = bench.stall(
                BEFORE_SEND,
                ":MEM:DATA",
                () -> play(one, TONE, "a", Settings.NONE.withPower(dbm(10)).withRf(false)));
        Caller set = Caller.start(() -> two.apply(on(-60)));
        SafetyBench.await(() -> bench.notes.stream().anyMatch(note -> note.contains("waiting up to 30 s")));
        assertThat(play.release()).isNull();
        assertThat(set.failure()).isNull();
        assertThat(bench.air).filteredOn(Emission::rf).map(Emission::dbm).containsOnly(-60.0);
    }

    @Test
    void rfThatSomeoneSwitchesOnDuringADownloadDoesNotStayOn() {
        bench.once(AFTER_SEND, ":MEM:DATA", step -> bench.frontPanel(":OUTP ON"));
        assertThatThrownBy(() -> play(bench.open(), TONE, "a", on(10).withRf(false)))
                .hasMessageContainingAll("reads back as ON", "RF is off");
        assertThat(bench.onAir().rf()).isFalse();
    }
}
