package io.sigdock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.FixtureTestBase;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sigdock passthru}. */
class PassThruTest extends FixtureTestBase {
    @ParameterizedTest
    @CsvSource({"OUTP?, 0", "BOGUS, 1"})
    void passThruRestoresTheLanguageEvenAfterAFailure(String message, int exitCode) throws Exception {
        String psg = "SIM::E8257D";
        sigdock("scpi", psg, "--check", "off", "SYST:LANG?").succeeded();
        try (Connection side =
                dock.connect(psg, ConnectOptions.DEFAULT.withoutIdentity()).withoutErrorChecks()) {
            side.write("SYST:LANG COMP");
            assertThat(sigdock("passthru", generator.address(), psg, message).exitCode())
                    .isEqualTo(exitCode);
            assertThat(side.query("SYST:LANG?").text()).isEqualTo("COMP");
        }
        Await.until("the analyzer has heard both", () -> generator.peer.heard().equals(List.of("PT19", "C2")));
    }
}
