package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.FaultyProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restore whose process is killed half-way. */
class KilledRestoreIT extends Bench {
    private static final List<String> DIRECTORIES = List.of(
            "WFM1", "MKR1", "HDR1", "NVWFM", "NVMKR", "NVHDR", "SEQ", "BIN", "BIT", "FIR", "LIST", "STATE", "USERFLAT");

    private Path archive() {
        return folder.resolve("backup.zip");
    }

    private void fill(String target) throws IOException {
        sigdock("wave", "make", "noise", folder.resolve("noise.bin"), split("--samples 200000 --marker 2=5-9"))
                .succeeded();
        Path sequence = Files.writeString(
                folder.resolve("s.json"), "{\"rate\": 1e6, \"steps\": [{\"file\": \"noise.bin\", \"repeat\": 2}]}");
        sigdock("play", target, sequence, "--store").succeeded();
        sigdock("data", "binary", target, "pn", "pn9").succeeded();
        sigdock("data", "fir", target, "box", Files.writeString(folder.resolve("taps.txt"), "1\n1\n1\n"))
                .succeeded();
        sigdock("data", "flatness", target, "cable", Files.writeString(folder.resolve("loss.csv"), "1e9,1\n2e9,2\n"))
                .succeeded();
        if (!ask(target, "*IDN?").contains("N5182A")) {
            sigdock("data", "bit", target, "bits", "10110").succeeded();
        }
        ask(target, ":FREQ 1.5GHZ;:LIST:FREQ 1E9,2E9;:MEM:STOR:LIST \"hop\";*SAV 1,1;*RST");
    }

    private Map<String, String> memory(String target) {
        Map<String, String> memory = new TreeMap<>();
        try (Connection connection = dock.connect(target)) {
            for (String directory : DIRECTORIES) {
                if (!directory.equals("BIT") || !connection.identity().model().equals("N5182A")) {
                    connection.query(":MMEM:CAT? \"" + directory + ":\"").answer(0).values().stream()
                            .skip(2)
                            .map(Datum::string)
                            .filter(entry -> !entry.isEmpty())
                            .map(entry -> directory + ":" + entry.split(",")[0])
                            .forEach(file -> memory.put(
                                    file,
                                    connection
                                            .query(":MEM:DATA? \"" + file + "\"")
                                            .first()
                                            .text()));
                }
            }
        }
        return memory;
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C", "E8267D"})
    void wipedMemoryComesBackByteForByteEvenAfterARestoreIsKilled(String model) throws Exception {
        String target = served(model, "socket");
        fill(target);
        Map<String, String> before = memory(target);
        assertThat(before).hasSize(model.equals("N5182A") ? 12 : 13);
        sigdock("backup", target, archive()).succeeded();

        ask(target, ":MEM:DEL:ALL");
        assertThat(memory(target)).isEmpty();
        sigdock("restore", target, archive()).succeeded();
        assertThat(memory(target).equals(before)).isTrue();

        ask(target, ":MEM:DEL:ALL");
        // The proxy stalls after the waveform's samples and before its markers.
        try (FaultyProxy proxy = FaultyProxy.stallingAfter(target, 900_000);
                Child first = Child.sigdock("restore", proxy.address(), archive())) {
            Await.until("the restore is half-way", proxy::hasStalled);
            first.kill();
        }
        Await.until(
                "the generator has dropped the rest",
                () -> memory(target).keySet().stream().anyMatch(name -> name.startsWith("NVWFM:SIGDOCK_TMP")));
        assertThat(memory(target)).doesNotContainKeys("NVWFM:NOISE", "STATE:1_01");
        sigdock("restore", target, archive()).succeeded();
        assertThat(memory(target).equals(before)).isTrue();

        assertThat(ask(target, ":FREQ?;:RAD:ARB?")).doesNotStartWith("+1.5").endsWith(";0");
        assertThat(ask(target, "*RCL 1,1;:FREQ?;:RAD:ARB:WAV?")).isEqualTo("+1.50000000000E+009;\"SEQ:S\"");
    }
}
