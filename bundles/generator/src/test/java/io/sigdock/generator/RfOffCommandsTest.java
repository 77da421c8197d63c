package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Web;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** RF off through the command line, over real links. */
class RfOffCommandsTest extends FixtureTestBase {
    @Test
    void offSwitchesTheWholeSiteAndNamesWhatItCouldNot() throws IOException {
        String second = served("E4438C", "vxi11");
        ask(second, ":OUTP ON;:UNIT:POW DB");
        generator.state.put(":OUTP", "1");
        sigdock("off").failed(2, "No instrument is known");
        site("'a': {'address': '" + generator.address() + "', 'powerLimit': 0}, 'b': {'address': '" + second
                + "'}, 'dead': {'address': '127.0.0.1:" + Web.freePort() + "', 'maxPwoer': 0}");
        Outcome off = sigdock("off").failed(3, "maxPwoer", "RF may still be on at dead.");
        assertThat(off.out().lines()).containsExactly("a             RF off", "b             RF off (simulated)");
        assertThat(generator.state).containsEntry(":OUTP", "0");
        assertThat(sigdock("off", "b", "--json").json())
                .hasToString("{\"instruments\":[{\"name\":\"b\",\"rf\":false,\"simulated\":true,\"error\":null}]}");
        assertThat(sigdock("set", "b", "--rf", "off", "--json").json().toString())
                .endsWith("\"powerDbm\":null,\"rf\":false}");
    }

    @Test
    void anOffAndAPresetSucceedInReferenceMode() {
        generator.state.putAll(Map.of(":UNIT:POW", "DB", ":OUTP", "1"));
        assertThat(onGenerator("set", "--rf off").lines()).contains("RF            off");
        assertThat(onGenerator("set", "--preset").succeeded().out())
                .contains("unknown")
                .doesNotContain("dBm");
    }

    @Test
    void anOnThatIsAnsweredTooLateIsSwitchedOff() {
        generator.on(":OUTP ON", client -> {
            generator.state.put(":OUTP", "1");
            client.in().transferTo(OutputStream.nullOutputStream());
            return null;
        });
        onGenerator("set", "--rf on --timeout 500ms").failed(3, "Timeout", "RF is off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void aFailureAfterTheOnSaysThatRfIsOn() {
        generator.reject("*SAV", "-250,\"Mass storage error\"");
        onGenerator("set", "--rf on --save 1").failed(1, "-250", "RF is on");
    }
}
