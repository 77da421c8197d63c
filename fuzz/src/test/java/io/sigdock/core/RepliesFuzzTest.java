package io.sigdock.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.Fuzz;
import io.sigdock.api.Identity;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.spi.Link;
import io.sigdock.core.connection.ErrorQueue;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.core.message.ResponseReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** A query up to the first line feed, and then the instrument's reply. */
class RepliesFuzzTest extends Fuzz {
    private static final List<Function<Datum, Object>> READINGS =
            List.of(Datum::decimal, Datum::asDouble, Datum::asLong, Datum::asBoolean, Datum::string, Datum::bytes);

    @Override
    protected List<byte[]> seeds() {
        return texts(
                ":A?;*IDN?\n+1.5E+009;Maker, N5182A, 1, A.1\n",
                ":A 'x',#13abc;B?\n#15a\n;,b,#HFF,(@1,2)\r\n",
                ":SYST:ERR?\n-222,\"Data \"\"out\"\";x\"\n",
                ":ODD?\n#0abcd\n");
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        String[] parts = (new String(data, ISO_8859_1) + "\n").split("\n", 2);
        ByteBuffer reply = ISO_8859_1.encode(parts[1]);
        Link link = new Link() {
            @Override
            public void send(ByteBuffer bytes, boolean end, Duration timeout) {}

            @Override
            public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
                if (!reply.hasRemaining()) {
                    throw new InterruptedIOException("silent");
                }
                into.put(reply.get());
                return marksEnds() && !reply.hasRemaining();
            }

            @Override
            public boolean marksEnds() {
                return parts[0].length() % 2 != 0;
            }

            @Override
            public void close() {}
        };
        Duration patience = Duration.ofSeconds(30);
        for (Answer answer : new ResponseReader(link)
                .read(ProgramMessage.parse(parts[0]), BlockSink.KEEP, patience, patience)
                .answers()) {
            Identity.parse(answer.text());
            answer.values().forEach(RepliesFuzzTest::readEveryWay);
            if (parts[0].contains("ERR")) {
                ErrorQueue.parse(answer);
            }
        }
    }

    private static void readEveryWay(Datum value) {
        for (Function<Datum, Object> reading : READINGS) {
            try {
                assertThat(reading.apply(value)).isNotNull();
            } catch (InstrumentException otherType) {
                assertThat(otherType).hasMessageContaining("was expected");
            }
        }
    }
}
