package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A site's level limit, through the command line. */
class PowerLimitCommandsTest extends FixtureTestBase {
    @Test
    void aLimitFollowsAnInstrumentThroughEverySpelling() throws IOException {
        String port = Address.parse(served("N5182A", "socket")).fields().get(1);
        limit("\u00a0'TCPIP0 :: 127.0.0.1 :: " + port + " :: SOCKET'", "0 dBm");
        for (String target : List.of("\"a\"", "tcp://127.0.0.1:" + port, "lan," + port + "[127.0.0.1]")) {
            sigdock("set", target, "--power", "5").failed(2, "0 dBm");
        }
    }

    @Test
    void aLevelReportedInAnotherUnitIsConvertedBeforeItIsJudged() throws IOException {
        limitTo("5 dBm");
        generator.state.putAll(Map.of(":UNIT:POW", "V", ":POW", "1", ":POW MIN", "1E-8", ":POW MAX", "2"));
        onGenerator("set", "--rf on").failed(2, "13.01 dBm");
    }

    @Test
    void aMisplacedSiteFileDrawsAWarning() throws IOException {
        Files.writeString(folder.resolve("site.json.txt"), "{}");
        assertThat(onGenerator("set", "--power 5").succeeded().err())
                .contains("warning: No site file was read", "site.json.txt");
    }

    @Test
    void aLimitHoldsOverEveryProtocolOfOneSimulatorAndNotOnAnother() throws IOException {
        List<Address> addresses = dock.service(Simulator.class).serve("N5182A").addresses();
        limit(addresses.get(0).toString(), "0 dBm");
        addresses.forEach(
                address -> sigdock("set", address, "--power", 1).failed(2, "this instrument's maxPower of 0 dBm"));
        sigdock("set", served("N5182A", "socket"), split("--power 1 --rf on")).succeeded();
    }

    @Test
    void aLevelThatRisesJustBeforeTheOnIsSwitchedOff() throws IOException {
        limitTo("0 dBm");
        generator.on(":OUTP ON", client -> {
            generator.state.putAll(Map.of(":POW", "15", ":OUTP", "1"));
            return null;
        });
        onGenerator("set", "--power -10 --rf on").failed(1, "15 dBm", "RF is off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }
}
