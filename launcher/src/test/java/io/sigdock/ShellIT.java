package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ShellIT extends Bench {
    @Test
    void onATerminalItCompletesRemembersAndShowsErrors() throws Exception {
        Path history = folder.resolve("history");
        Outcome session = Peers.python(
                        "type_at.py",
                        "N5182A> ",
                        ":RAD:AR\t",
                        "B:",
                        "rsc\t",
                        "aling",
                        "?\r",
                        "+7.0",
                        "BOGUS\r",
                        "-113",
                        "\u001bOA\u001bOA\r",
                        "+7.0",
                        "exit\r",
                        "exit",
                        "",
                        "--",
                        Child.script(Checkout.HOME),
                        "shell",
                        "SIM::N5182A",
                        "--history",
                        history)
                .finish();
        assertThat(session.succeeded().out()).doesNotContain("WARNING");
        assertThat(Files.readString(history)).contains(":RAD:ARB:RSCaling?", "BOGUS");
    }

    @Test
    void fromAPipeItGoesOnAfterAnError() {
        Outcome session = Outcome.withInput("BOGUS\n\n*OPC?\nquit\n*OPC?\n", dock, "shell", "SIM::N5182A");
        assertThat(session.lines()).containsExactly("1");
        assertThat(session.err()).contains("-113");
    }
}
