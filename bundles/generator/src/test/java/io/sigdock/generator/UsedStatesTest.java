package io.sigdock.generator;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.core.DockWithoutFelix;
import io.sigdock.family.esg.EsgFamily;
import io.sigdock.family.mxg.MxgFamily;
import io.sigdock.family.psg.PsgFamily;
import io.sigdock.files.play.PlayerDriver;
import io.sigdock.simulator.SimLinks;
import io.sigdock.simulator.device.Device;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator's own account of the output judges each change. {@code -Dused.states} sets the number of seeded states. */
class UsedStatesTest {
    private static final Settings ON_AIR =
            Settings.NONE.withFrequency(ghz(1)).withPower(dbm(-20)).withRf(true);
    /** The leftovers that can explain a difference, where they do not have its name. */
    private static final Map<String, List<String>> CAUSES = Map.ofEntries(
            Map.entry("frequency", List.of("frequency-offset", "frequency-multiplier", "frequency-reference")),
            Map.entry("level", List.of("power-offset", "power-reference")),
            Map.entry("waveform", List.of("iq-source", "waveform")),
            Map.entry("sample-clock", List.of("iq-source", "waveform")),
            Map.entry("scaling", List.of("iq-source", "waveform")),
            Map.entry("player", List.of("iq-source", "waveform")),
            Map.entry("blanking", List.of("waveform")),
            Map.entry("alc-hold", List.of("waveform")),
            Map.entry("format", List.of("custom-format", "noise-generator")),
            Map.entry("iq", List.of("iq-modulation", "iq-source")),
            Map.entry("power-search", List.of("alc")));

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private Device device;
    private DockWithoutFelix process;
    private SignalGenerator generator;
    private int roundTrips;

    private record Result(Map<String, String> air, ChangeReport report) {}

    private void start(String model) {
        device = new io.sigdock.simulator.SimulatedModels(() -> List.of(
                        new io.sigdock.family.mxg.SimulatedMxg(),
                        new io.sigdock.family.esg.SimulatedEsg(),
                        new io.sigdock.family.psg.SimulatedPsg()))
                .create(model, List.of());
        process = new DockWithoutFelix(
                folder,
                folder.resolve("locks"),
                (address, settings, timeout) -> new WatchedLink(
                        device, step -> roundTrips += step.moment() == WatchedLink.Moment.BEFORE_SEND ? 1 : 0),
                List.of(
                        SafetyBench.wired(
                                new GeneratorDriver(), List.of(new MxgFamily(), new EsgFamily(), new PsgFamily())),
                        new SweeperDriver(),
                        new PlayerDriver()));
    }

    @AfterEach
    void stop() {
        process.close();
        device.close();
    }

    private Result run(String before, Settings settings, Consumer<Settings> change) {
        SimLinks.ask(device, before);
        notes.clear();
        roundTrips = 0;
        AtomicReference<ChangeReport> report = new AtomicReference<>();
        try (SignalGenerator opened = process.dock()
                .open(SafetyBench.LAN, SignalGenerator.class, ConnectOptions.DEFAULT.withListener(notes::add))) {
            generator = opened;
            change.accept(settings.withReportTo(report::set));
        }
        Map<String, String> air = Stream.of(
                        SimLinks.ask(device, ":SIM:AIR?").replace("\"", "").split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return new Result(air, report.get());
    }

    private void judge(int usual, int mostRoundTrips, Settings settings, Consumer<Settings> change) {
        int states = Integer.getInteger("used.states", usual);
        Result preset = run("*RST", settings, change);
        assertThat(preset.report().leftovers()).isEmpty();
        assertThat(notes).isEmpty();
        int differing = 0;
        for (int seed = 0; seed < states; seed++) {
            String used = ":SIM:USED " + seed;
            Result clean = run(used, settings.withClean(true), change);
            assertThat(clean.air()).as(used).isEqualTo(preset.air());
            assertThat(clean.report().leftovers()).as(used).isEmpty();
            assertThat(roundTrips).as(used).isLessThanOrEqualTo(mostRoundTrips);

            // Under an amplitude reference no level can be set, and the refusal names the remedy.
            SimLinks.ask(device, used);
            if (SimLinks.ask(device, ":UNIT:POW?").equals("DB")) {
                assertThatThrownBy(() -> run(used, settings, change)).hasMessageContaining("--clean");
                assertThat(clean.report().cleaned())
                        .as(used)
                        .filteredOn(leftover -> !leftover.name().endsWith("-sweep"))
                        .allMatch(leftover -> notes.toString().contains(leftover.text()));
                continue;
            }
            Result plain = run(used, settings, change);
            assertThat(roundTrips).as(used).isLessThanOrEqualTo(mostRoundTrips);
            assertThat(clean.report().cleaned())
                    .as(used)
                    .containsAll(plain.report().leftovers());
            requireNamed(used, preset.air(), plain);
            differing += plain.air().equals(preset.air()) ? 0 : 1;
        }
        assertThat(differing).as("states that change the signal").isGreaterThan(states / 3);
    }

    private void requireNamed(String used, Map<String, String> expected, Result plain) {
        List<String> named =
                plain.report().leftovers().stream().map(Finding::name).toList();
        Stream.concat(expected.keySet().stream(), plain.air().keySet().stream())
                .filter(key -> !Objects.equals(expected.get(key), plain.air().get(key)))
                .forEach(key -> assertThat(named)
                        .as("%s changes %s: %s", used, key, plain.air())
                        .containsAnyElementsOf(CAUSES.getOrDefault(key, List.of(key.replace("2", "-2")))));
        for (Finding leftover : plain.report().leftovers()) {
            assertThat(notes).anyMatch(note -> note.matches("WARNING: .*--clean.*") && note.contains(leftover.text()));
        }
    }

    @ParameterizedTest
    @CsvSource({"N5182A, 1000", "E4438C, 200", "E8267D, 200"})
    void playCleansToThePresetOutputOrNamesEveryDifference(String model, int states) {
        start(model);
        // Each play replaces the one before, which takes one round trip more than the first.
        judge(states, 9, ON_AIR, settings -> SafetyBench.play(generator, SafetyBench.TONE, "tone", settings));
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "N5183A", "E4438C", "E8257D"})
    void soDoesSet(String model) {
        start(model);
        judge(150, 5, ON_AIR, settings -> generator.apply(settings));
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E8267D"})
    void soDoesASweep(String model) {
        start(model);
        Sweep sweep = Sweep.steps(ghz(1), ghz(1.1), 3).withContinuous(true);
        judge(
                150,
                5,
                Settings.NONE.withPower(dbm(-20)).withRf(true),
                settings -> generator.as(Sweeper.class).start(sweep.withSettings(settings)));
    }
}
