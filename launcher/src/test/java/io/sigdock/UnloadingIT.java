package io.sigdock;

import static io.sigdock.api.quantity.Frequency.ghz;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.spi.Program;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replaced bundles and finished commands can be collected while a user's proxies stay open. */
class UnloadingIT extends DeployBench {
    /** Gives the test a running bundle's class loader, which no API does. */
    private static final String SPY = """
            @Component
            public class Spy implements Function<String, ClassLoader> {
                @Activate org.osgi.framework.BundleContext context;
                public ClassLoader apply(String name) {
                    return Arrays.stream(context.getBundles())
                            .filter(bundle -> bundle.getSymbolicName().equals(name))
                            .findFirst().orElseThrow()
                            .adapt(org.osgi.framework.wiring.BundleWiring.class).getClassLoader();
                }
            }
            """;

    private static final String DRIVER = """
            @Component
            @SigdockDriver(RfOutput.class)
            public class Off implements Driver<RfOutput> {
                public Class<RfOutput> type() { return RfOutput.class; }
                public Support supports(Identity identity) { return Support.MODEL; }
                public RfOutput attach(Connection connection) {
                    return new RfOutput() {
                        public Connection connection() { return connection; }
                        public void switchOff() { connection.write(":PLUGIN:OFF 1"); }
                        public Optional<OutputState> switchOffAndRead() { return Optional.empty(); }
                    };
                }
            }
            """;

    /** Opens the first connection, so that core starts its threads while the plugin's code is on the stack. */
    private static final String FIRST_USER = """
            @Component(immediate = true)
            public class FirstUser {
                @Reference Dock dock;
                Connection connection;
                @Activate void start() { connection = dock.connect("SIM::N5182A"); }
                @Deactivate void stop() { connection.close(); }
            }
            """;

    private static final String COMMAND = """
            @Component(scope = ServiceScope.PROTOTYPE)
            @SigdockCommand(name = "live", summary = "Counts its own objects")
            public class Live implements Command {
                static int live;
                @Activate void start() { live++; }
                @Deactivate void stop() { live--; }
                public int run(Invocation invocation) { invocation.out().println(live); return 0; }
            }
            """;

    @SuppressWarnings("unchecked") // the spy's type arguments
    private WeakReference<ClassLoader> loaderOf(String symbolicName) throws Exception {
        put("spy.jar", TestBundle.build(folder, "com.example.spy", SPY), "added");
        return new WeakReference<>(((Function<String, ClassLoader>) dock.service(Function.class)).apply(symbolicName));
    }

    private static void awaitCollected(WeakReference<ClassLoader> loader) throws Exception {
        Await.until("the old class loader is collected", () -> {
            System.gc();
            return loader.refersTo(null);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"generator", "files", "status", "waveform", "family-mxg", "dialect-keysight", "cli"})
    void aReplacedBundleIsUnloaded(String bundle) throws Exception {
        Program program = dock.service(Program.class);
        sigdock("play", "SIM::N5182A", Checkout.EXAMPLE).succeeded();
        SignalGenerator signal =
                dock.open("SIM::N5182A", SignalGenerator.class, ConnectOptions.DEFAULT.withListener(note -> {}));
        WaveformPlayer player = signal.as(WaveformPlayer.class);
        FileStore files = signal.as(FileStore.class);
        StatusMonitor status = signal.as(StatusMonitor.class);
        Waveforms waveforms = dock.service(Waveforms.class);
        Runnable use = () -> {
            signal.setFrequency(ghz(1));
            assertThat(player.play(waveforms.load(Checkout.EXAMPLE)).name()).isEqualTo("qpsk");
            assertThat(files.directories()).isNotEmpty();
            assertThat(status.conditions()).isNotNull();
            assertThat(program.run(List.of("get", "SIM::N5182A"), InputStream.nullInputStream(), nowhere(), nowhere()))
                    .isZero();
        };
        use.run();
        WeakReference<ClassLoader> old = loaderOf("io.sigdock." + bundle.replace('-', '.'));

        put("new.jar", Jars.shipped(bundle), "replaced " + bundle);

        awaitCollected(old);
        use.run();
    }

    private static PrintStream nowhere() {
        return new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    }

    @Test
    void aReplacedPluginIsUnloaded() throws Exception {
        byte[] plugin = TestBundle.build(folder, "com.example.off", DRIVER, FIRST_USER);
        put("off.jar", plugin, "added");
        RfOutput output = connect().as(RfOutput.class);
        output.switchOff();
        WeakReference<ClassLoader> old = loaderOf("com.example.off");

        put("off.jar", plugin, "replaced");

        awaitCollected(old);
        output.switchOff();
        assertThat(generator.commands).containsExactly(":PLUGIN:OFF 1", ":PLUGIN:OFF 1");
    }

    @Test
    void aCommandObjectIsReleasedAfterItsRun() throws Exception {
        put("live.jar", TestBundle.build(folder, "com.example.live", COMMAND), "added");
        assertThat(sigdock("live").lines()).containsExactly("1");
        assertThat(sigdock("live").lines()).containsExactly("1");
    }
}
