package io.sigdock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sigdock.fixture.FixtureTestBase;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code sigdock data memory}, against the examples in the manufacturer's guide. */
class DataMemoryCommandTest extends FixtureTestBase {
    @Test
    void memoryIsTheGuidesSum() {
        Map.of(
                        "unframed 560",
                        "2240 4096",
                        "unframed 557 --bit-file",
                        "2228 4096",
                        "unframed 24",
                        "288 2048",
                        "gsm 228",
                        "10000 11264",
                        "gsm 114 456",
                        "20000 22528",
                        "pram 89",
                        "356 1024",
                        "stored 21538",
                        "21538 24576")
                .forEach((words, expected) -> {
                    JsonObject memory =
                            sigdock("data", "memory", split(words), "--json").json();
                    assertThat(memory.get("bytes") + " " + memory.get("totalBytes"))
                            .as(words)
                            .isEqualTo(expected);
                });
        assertThat(sigdock("data", "memory", split("waveform 60 --model N5182A"))
                        .out())
                .contains("1,024 bytes");
        assertThat(sigdock("data", "memory", split("waveform 500 --model N5182A"))
                        .out())
                .contains("3,072 bytes");
        Map.of(
                        "8377088",
                        "bytes on",
                        "8377089",
                        "option 002 or 602",
                        "33509120",
                        "option 002 or 602",
                        "33509121",
                        "option 602",
                        "67018496",
                        "option 602",
                        "67018497",
                        "too much")
                .forEach((samples, verdict) -> assertThat(
                                sigdock("data", "memory", "waveform", samples, "--model", "E4438C")
                                        .out())
                        .contains(verdict));
        assertThat(sigdock("data", "memory", "waveform", 319_999_488 / 5, "--model", "N5182A")
                        .out())
                .contains("option 019");
        assertThat(sigdock("data", "memory", "waveform", 319_999_488 / 5 + 1, "--model", "N5182A")
                        .out())
                .contains("too much");
    }
}
