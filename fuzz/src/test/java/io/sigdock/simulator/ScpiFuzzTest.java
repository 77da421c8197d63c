package io.sigdock.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.Fuzz;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.family.esg.SimulatedEsg;
import io.sigdock.simulator.device.Device;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** The simulator's SCPI. An ESG, because an MXG can be told to send packets. */
class ScpiFuzzTest extends Fuzz {
    @Override
    protected List<byte[]> seeds() {
        return texts(
                ":SOUR:FREQ:CW 1.5 GHz;:POW MAX;:OUTP ON;:FREQ? MIN;*IDN?\n",
                ":MEM:DATA:UNPR \"WFM1:a\",#3240" + "x".repeat(240)
                        + ";:RAD:ARB:WAV \"WFM1:a\";RSC 70;STAT ON;:MMEM:CAT? \"WFM1:\"\n",
                ":LIST:TYPE LIST;FREQ 1E9,2E9;POW -10,-20;DWEL .001;:SWE:POIN 5;:STAT:QUES:ENAB #H10;*SRE 8;*STB?\n",
                ":MEM:DATA:BIT \"b\",12,#12ab;:MEM:DATA:FIR \"f\",4,0,.5,1,.5;:MEM:COPY \"BIT:b\",\"BIT:c\";:MEM:DATA? \"BIT:c\"\n",
                ":UNIT:POW V;:POW 10 MV;:CORR:FLAT:PAIR 1E9,1;STOR \"x\";*SAV 1;*RCL 1;:AM:DEPT 30;:SIM:FAUL UNL,OFF\n");
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        Device device = new Device(new SimulatedEsg(), "E4438C", List.of());
        try (SimLink link = new SimLink(device)) {
            link.send(ByteBuffer.wrap(data), true, Duration.ZERO);
            link.perform(BusOperation.CLEAR, Duration.ZERO);
            link.send(ISO_8859_1.encode(":SYST:ERR?\n"), true, Duration.ZERO);
            ByteBuffer reply = ByteBuffer.allocate(1000);
            link.receive(reply, Duration.ZERO);
            String error = ISO_8859_1.decode(reply.flip()).toString();
            assertThat(error).matches("(?s)[+-]\\d+,\".*");
            if (!error.startsWith("+0,")) {
                throw new IOException(error);
            }
        } finally {
            device.close();
        }
    }
}
