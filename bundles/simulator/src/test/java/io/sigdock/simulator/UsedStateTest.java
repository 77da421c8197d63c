package io.sigdock.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsedStateTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "N5182A",
                "N5182A 503",
                "N5181A 501",
                "N5183A 520",
                "E4438C",
                "E4438C 501 601",
                "E4428C",
                "E8257D",
                "E8267D"
            })
    void everyLeftoverSuitsTheUnitAndLeavesItUsable(String unit) {
        try (Client client = new Client(unit)) {
            for (int seed = 0; seed < 100; seed++) {
                String names = client.ask(":OUTP ON;:SIM:USED " + seed + ";USED?");
                assertThat(names).isNotEqualTo("\"\"");
                assertThat(client.errors())
                        .as(names)
                        .isIn(
                                names.contains("errors")
                                        ? List.of(List.of(-113), List.of(-224, -113, -109))
                                        : List.of(List.of()));
                client.ask(":FREQ 1 GHZ;:POW -20 DBM");
                assertThat(client.errors()).as(names).isEmpty();
                assertThat(client.air()).containsEntry("rf", "off");
            }
        }
    }

    @Test
    void aSeedAlwaysGivesTheSameStateAndItsNeighboursOthers() {
        try (Client client = new Client("N5182A")) {
            Set<String> states = new HashSet<>();
            for (int seed = 0; seed < 50; seed++) {
                String message = ":SIM:USED " + seed + ";USED?;AIR?";
                String state = client.ask(message);
                assertThat(client.ask(message)).isEqualTo(state);
                states.add(state);
            }
            assertThat(states).hasSizeGreaterThan(45);
        }
    }

    @Test
    void aPresetClearsEveryLeftoverAndARecallBringsItBack() {
        try (Client client = new Client("E4438C")) {
            Map<String, String> preset = client.air();
            for (int seed = 0; seed < 100; seed++) {
                client.ask(":SIM:USED " + seed + ";*SAV 1");
                Map<String, String> used = client.air();
                client.ask("*RST");
                assertThat(client.air()).isEqualTo(preset);
                client.ask("*RCL 1");
                assertThat(client.air()).isEqualTo(used);
            }
        }
    }

    @Test
    void aSeedMustBeWhole() {
        try (Client client = new Client("N5182A")) {
            client.ask(":SIM:USED 1.5;USED 1E30");
            assertThat(client.errors()).containsExactly(-224, -224);
        }
    }
}
