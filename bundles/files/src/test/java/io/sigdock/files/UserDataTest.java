package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The guide's vectors for user data, on the wire and in the simulator. */
class UserDataTest extends FixtureTestBase {
    private static final String ESG = "SIM::E4438C";

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<String> sent(Object... words) throws IOException {
        sigdock("data", words, "--trace", folder.resolve("trace.txt")).succeeded();
        return trace('>').stream()
                .flatMap(message -> Stream.of(message.split(";")))
                .filter(unit -> !unit.contains("?"))
                .toList();
    }

    @Test
    void bitAndBinaryFilesAreStoredAndSelected() throws IOException {
        assertThat(sent("bit", ESG, "3byte", "0x5A2678", split("--count 23 --use --gsm-slot 1,7")))
                .hasSize(4)
                .first()
                .asString()
                .startsWith(":MEM:DATA:BIT \"3byte\",23,#13");
        assertThat(ask(ESG, ":MEM:DATA:BIT? \"3byte\";:MMEM:CAT? \"BIT:\""))
                .startsWith("23,#13Z&x;")
                .endsWith("\"3BYTE,BIT,13\"");
        assertThat(ask(ESG, ":RAD:CUST:DATA?;:RAD:GSM:SLOT7:NORM:ENCR?;:RAD:CUST:STAT?"))
                .isEqualTo("\"BIT:3BYTE\";\"BIT:3BYTE\";0");
        assertThat(sent("binary", ESG, "my_file", file("data.raw", "x".repeat(240)))
                        .get(0))
                .startsWith(":MEM:DATA \"BIN:my_file\",#3240");
        assertThat(sigdock("data", "binary", ESG, "pn", "pn9").succeeded().err())
                .contains("repeated 8 times");
        assertThat(ask(ESG, ":MMEM:CAT? \"BIN:\"")).endsWith("\"PN,BIN,511\"");
        sigdock("data", "bit", "SIM::E4438C::503,601", "big", "pn23").failed(2, "800,000");
        sigdock("data", "bit", "SIM::N5182A", "a", "01").failed(2, "E4438C or an E8267D");
    }

    @Test
    void pramIsTheGuidesBurstInBothForms() throws IOException {
        Path burst = file("burst.txt", "# seven times, then a rest\nevent\nburst 1100 x7\nidle 32\n");
        assertThat(sent("pram", ESG, "list", burst, "--list", "--use"))
                .containsExactly(
                        ":MEM:DATA:PRAM:FILE:LIST \"list\",85,21,20,20" + ",21,21,20,20".repeat(6) + ",16".repeat(31)
                                + ",144",
                        ":RAD:CUST:DATA:PRAM \"list\"");
        assertThat(sent("pram", ESG, "block", burst).get(0)).startsWith(":MEM:DATA:PRAM:FILE:BLOC \"block\",#260");
        assertThat(ask(ESG, ":MEM:DATA? \"WFM1:block\"")).isEqualTo(ask(ESG, ":MEM:DATA? \"WFM1:list\""));
        assertThat(sent("pram", ESG, "all", file("all.txt", "event\nburst 1"), "--list"))
                .containsExactly(":MEM:DATA:PRAM:FILE:LIST \"all\",213");
        sigdock("data", "pram", ESG, "odd", file("odd.txt", "idle 89")).succeeded();
        assertThat(ask(ESG, ":MMEM:CAT? \"WFM1:\"")).endsWith("\"ODD,WFM1,356\"");
        sigdock("data", "pram", ESG, "bad", file("bad.txt", "idle 1\nbrust 1")).failed(2, "line 2", "brust");
    }

    @Test
    void filtersTakeEachFamilysForm() throws IOException {
        Path complex = file("complex.csv", "1+0.5i\n-0.25-1e-3i\n");
        assertThat(sent("fir", ESG, "f", file("real.csv", "0.5,1,-0.5\n"), "--use"))
                .containsExactly(
                        ":MEM:DATA:FIR \"f\",4,5.000000000E-01,1.000000000E+00,-5.000000000E-01",
                        ":RAD:CUST:FILT \"f\"");
        assertThat(sent("fir", "SIM::N5182A", "f", complex, split("--ratio 1 --use")))
                .containsExactly(
                        ":MEM:DATA:FIR \"f\",COMP,1,1.000000000E+00,5.000000000E-01,-2.500000000E-01,-1.000000000E-03",
                        ":DM:INT:EQU:FILT:SEL \"f\"",
                        ":DM:INT:EQU:FILT:STAT ON");
        sigdock("data", "fir", ESG, "f", complex).failed(2, "only real filters");
        sigdock("data", "fir", "SIM::N5182A", "f", file("long.txt", "1\n".repeat(129)))
                .failed(2, "32 symbols");
    }

    @Test
    void flatnessUndoesTheLossWithRfOff() throws IOException {
        Path cable = file(
                "cable.s2p",
                "! a cable\n# GHz S DB R 50\n0 -40 0 0 0 0 0 -40 0\n1 -40 0 -1.5 -90 -9 0 -40 0\n2 -40 0 -2.254 170 -9 0 -40 0\n");
        ask(ESG, ":OUTP ON");
        assertThat(sent("flatness", ESG, "cable", cable, "--use"))
                .containsExactly(
                        ":OUTP OFF",
                        ":CORR:STAT OFF",
                        ":CORR:FLAT:PRES",
                        ":CORR:FLAT:PAIR 1000000000,1.50",
                        ":CORR:FLAT:PAIR 2000000000,2.25",
                        ":CORR:FLAT:STOR \"cable\"",
                        ":CORR:STAT ON",
                        ":OUTP ON");
        sigdock("data", "flatness", ESG, "other", cable).failed(2, "correction is on");
        limit(ESG, "0 dBm");
        sigdock("data", "flatness", ESG, "cable", cable, "--use").failed(2, "site's limit", "--force");
        sigdock("data", "flatness", ESG, "cable", file("hz.csv", "1,1\n2,2\n")).failed(2, "unit of the frequencies");
    }

    @Test
    void numpyFindsThatTheEqualizerFlattensThreeDecibels() throws Exception {
        Path response = folder.resolve("fixture.s2p");
        Peers.python("equalize.py", response).finish().succeeded();
        sigdock(
                        "data",
                        "equalizer",
                        "SIM::N5182A",
                        "eq",
                        response,
                        "--span",
                        "80MHz",
                        "--use",
                        "--plot",
                        folder.resolve("eq.svg"))
                .succeeded();
        JsonObject result = Peers.python(
                        "equalize.py",
                        response,
                        ask("SIM::N5182A", ":MEM:DATA:FIR? \"eq\"").replace("COMP,1,", ""))
                .finish()
                .json();
        System.out.println("equalizer: " + result);
        assertThat(result.get("beforeDb").getAsDouble()).isCloseTo(3, within(0.01));
        assertThat(result.get("afterDb").getAsDouble()).isLessThan(0.1);
        assertThat(result.get("afterDegrees").getAsDouble()).isLessThan(0.5);
        assertThat(result.get("largestGain").getAsDouble()).isBetween(0.99, 1.001);
        assertThat(folder.resolve("eq.svg")).content().contains("Before", "After");
        sigdock("data", "equalizer", ESG, "eq", response).failed(2, "N5182A");
        sigdock("data", "equalizer", ESG, "eq", response, split("--centre 2.45GHz --span 80MHz"))
                .failed(2, "The response covers");
    }
}
