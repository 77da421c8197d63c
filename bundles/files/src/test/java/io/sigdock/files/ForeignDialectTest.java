package io.sigdock.files;

import static io.sigdock.files.ForeignFamily.TARGET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.Subscription;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Family;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The procedures and the safety rules, on a family that brings all its own words. */
class ForeignDialectTest extends FixtureTestBase {
    private final ForeignFamily family = new ForeignFamily();
    private Subscription registration;

    @BeforeEach
    void register() {
        registration = dock.register(Family.class, family);
        dock.register(SimulatedFamily.class, family);
    }

    private Outcome playExample(String options) {
        return traced("play", TARGET, (Checkout.EXAMPLE + " " + options).strip());
    }

    private String air() {
        return ask(TARGET, ":SIM:AIR?");
    }

    @Test
    void theWaveformArrivesInTheFamilysEncoding() throws IOException {
        byte[] samples = new byte[240];
        IntStream.range(0, samples.length).forEach(n -> samples[n] = (byte) (n % 2 == 0 ? 1 : n));
        Path file = Files.write(folder.resolve("ramp.bin"), samples);
        sigdock("play", TARGET, file, "--rate", "2MHz", "--verify", "--power", "-20", "--rf", "on")
                .succeeded();
        sigdock("files", "get", TARGET, "WFM1:ramp", folder.resolve("back")).succeeded();
        byte[] back = Files.readAllBytes(folder.resolve("back"));
        assertThat(back).hasSize(244).startsWith('I', 'Q', '1', '6', 1, 1, 3, 1, 5, 1);
        assertThat(air()).contains("level=-20", "rf=on");
    }

    @Test
    void noKeysightHeaderIsSentAndNoQueryIsRejected() throws IOException {
        playExample("--freq 1.5GHz --power -20 --rf on").succeeded();
        assertThat(String.join("\n", trace('>'))).doesNotContainPattern(":(RAD|M?MEM|POW|OUTP|FREQ|UNIT|CORR)");
        assertThat(trace('<')).noneMatch(reply -> reply.contains("-113")).hasSizeLessThanOrEqualTo(16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --store             | cannot store waveforms
            --trigger bus       | cannot play on a trigger
            --alc hold          | cannot use markers
            --name LONGER_THAN8 | 8 at most
            --rate 20MHz        | outside the range
            --power 25          | outside the range
            """)
    void whatItCannotDoIsRefusedBeforeAnyCommand(String options, String complaint) throws IOException {
        playExample(options).failed(2, complaint);
        assertOnlyAsked();
    }

    @Test
    void callersCanAskWhatItCanDo() throws IOException {
        family.commands = family.commands.with(CommandKey.FILE_DATA, ":IQ:PUT", "");
        try (SignalGenerator x9 = dock.open(TARGET, SignalGenerator.class)) {
            assertThat(Stream.of(Capability.values()).filter(x9.capabilities()::has))
                    .containsExactly(Capability.FILES, Capability.PLAY);
        }
        playExample("--verify").failed(2, "cannot read files back");
        assertOnlyAsked();
        traced("sweep", TARGET, "--start 1GHz --stop 2GHz --points 3").failed(2, "cannot sweep");
        assertOnlyAsked();
    }

    @Test
    void markersThatItCannotUseAreReported() {
        assertThat(playExample("--marker 1=0-9").succeeded().err()).contains("markers are left out");
    }

    @Test
    void theLevelThatWasLeftIsCheckedAgainstTheSitesLimit() throws IOException {
        limit(TARGET, "0 dBm");
        playExample("--rf on").failed(2, "10 dBm", "maxPower");
        assertOnlyAsked();
    }

    @ParameterizedTest
    @ValueSource(strings = {"put", "get", "select"})
    void aFailedStepLeavesRfOff(String step) {
        playExample("--power -20 --rf on").succeeded();
        family.beforeAction = action -> {
            if (action.equals(step)) {
                throw new BadInputException("the " + step + " failed");
            }
        };
        playExample("--verify --timeout 200ms").failed(1, "the " + step + " failed");
        assertThat(air()).contains("rf=off");
    }

    @Test
    void anOffDuringAPlayCancelsItsOn() {
        try (Connection other = dock.connect(TARGET)) {
            AtomicReference<Future<Boolean>> off = new AtomicReference<>();
            PlayOptions options = PlayOptions.DEFAULT
                    .withSettings(Settings.NONE.withPower(Power.dbm(-20)).withRf(true))
                    .withProgress((step, done, total) -> {
                        if (off.get() == null) {
                            off.set(meanwhile(() -> {
                                other.gate().cancelOns();
                                return true;
                            }));
                            assertThat(off.get()).succeedsWithin(Duration.ofSeconds(30));
                        }
                    });
            Waveform waveform = dock.service(Waveforms.class).load(Checkout.EXAMPLE);
            try (WaveformPlayer player = dock.open(TARGET, WaveformPlayer.class)) {
                assertThatThrownBy(() -> player.play(waveform, options)).isInstanceOf(CancelledException.class);
            }
        }
        assertThat(air()).contains("rf=off");
    }

    @Test
    void offUsesTheFamilysSwitch() {
        sigdock("set", TARGET, "--rf", "on").succeeded();
        assertThat(air()).contains("rf=on");
        sigdock("off", TARGET).succeeded();
        assertThat(air()).contains("rf=off");
    }

    @Test
    void offStartsTheFamilyIfTheStandardSwitchFails() {
        sigdock("set", TARGET, "--rf", "on").succeeded();
        registration.close();
        AtomicBoolean started = new AtomicBoolean();
        dock.register(BundleStarter.class, (BundleStarter) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {BundleStarter.class}, (self, method, arguments) -> {
                    if (method.getName().equals("startForModel") && !started.getAndSet(true)) {
                        dock.register(Family.class, family);
                    }
                    return null;
                }));
        sigdock("off", TARGET, "--timeout", "200ms").succeeded();
        assertThat(started).isTrue();
        assertThat(air()).contains("rf=off");
    }

    @Test
    void checkedRawScpiKnowsTheFamilysHeaders() throws IOException {
        site("'a': {'address': '" + TARGET + "', 'maxPower': '0 dBm', 'rawScpi': 'checked'}");
        for (String message : List.of(":DRIV 5", "drive 5 dBm", ":CARR 1E9;DRIV 5", ":DRIV:IMM -50", ":TX \"LIVE\"")) {
            sigdock("scpi", TARGET, message).failed(2, "was not sent");
        }
        sigdock("scpi", TARGET, ":TX \"SAFE\"", ":CARR 1.5GHZ", ":DRIV -5", ":TX \"LIVE\"")
                .succeeded();
        assertThat(air()).contains("level=-5", "rf=on");
    }

    @Test
    void aWaveformIsReplacedInPlaceAndDeleted() {
        playExample("").succeeded();
        playExample("--scale 50%").succeeded();
        assertThat(sigdock("files", "ls", TARGET).succeeded().out())
                .containsOnlyOnce("qpsk")
                .doesNotContain("SIGDOCK_TMP");
        sigdock("files", "rm", TARGET, "WFM1:qpsk").failed(2, "is playing", ":IQ:GO OFF");
        assertThat(sigdock("set", TARGET, "--clean").succeeded().err()).contains("the waveform qpsk is playing");
        sigdock("files", "rm", TARGET, "WFM1:qpsk").succeeded();
    }

    @Test
    void sideFilesThatItCannotKeepDoNotOverwriteTheWaveform() throws IOException {
        Path file = Files.write(folder.resolve("w.bin"), new byte[240]);
        Files.write(folder.resolve("w.markers"), new byte[60]);
        assertThat(sigdock("files", "put", TARGET, file, "WFM1:w").succeeded().err())
                .contains("w.markers is left out");
        sigdock("backup", TARGET, folder.resolve("all.zip")).succeeded();
        sigdock("files", "rm", TARGET, "WFM1:w").succeeded();
        sigdock("restore", TARGET, folder.resolve("all.zip")).succeeded();
        sigdock("files", "get", TARGET, "WFM1:w", folder.resolve("back")).succeeded();
        assertThat(folder.resolve("back")).hasSize(240);
    }

    @Test
    void statusAndGetWorkWithTheStandardRegistersAlone() {
        sigdock("status", TARGET).succeeded();
        assertThat(sigdock("get", TARGET, "--json")
                        .succeeded()
                        .json()
                        .get("powerDbm")
                        .getAsInt())
                .isEqualTo(10);
        sigdock("set", TARGET, "--preset", "--power", "-3").succeeded();
        assertThat(air()).contains("level=-3", "rf=off");
    }

    @Test
    void checkTriesOnlyTheFamilysQueries() throws IOException {
        assertThat(traced("check", TARGET, "--write").succeeded().out())
                .contains(":IQ:CLOC?")
                .doesNotContain(":RAD:");
        assertThat(trace('<')).filteredOn(reply -> reply.contains("-113")).hasSize(1);
    }
}
