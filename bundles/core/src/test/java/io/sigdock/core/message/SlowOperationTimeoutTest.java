package io.sigdock.core.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Listener;
import io.sigdock.api.scpi.Block;
import io.sigdock.core.CannedLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The link records the timeout of each call, so that no test has to wait for one. */
class SlowOperationTimeoutTest {
    private static final Duration ORDINARY = Duration.ofSeconds(5);
    private static final ProgramMessage CHECK = ProgramMessage.parse(":SYST:ERR?");

    private final List<Long> sendSeconds = new ArrayList<>();
    private final List<Long> receiveSeconds = new ArrayList<>();
    private final CannedLink link = new CannedLink(true, "0\n", "0\n") {
        @Override
        public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
            sendSeconds.add(timeout.toSeconds());
            super.send(data, end, timeout);
        }

        @Override
        public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
            receiveSeconds.add(timeout.plusMillis(999).toSeconds());
            return super.receive(into, timeout);
        }
    };
    private final MessageChannel channel =
            new MessageChannel(link, Trace.to(Optional.empty(), Listener.LOG), Listener.LOG);

    @BeforeEach
    void allow() {
        channel.allow(ORDINARY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :RAD:ARB:WAV "WFM1:a"               | 60
            source:radio:arb:state on           | 60
            :RAD:ARB:RSC 70;STAT 1              | 60
            :RAD:ARB 1                          | 60
            :MEM:COPY "NVWFM:a","WFM1:a"        | 600
            :OUTP OFF;:MEMory:DELete "WFM1:a"   | 60
            :MMEM:DEL:WFM                       | 60
            :RAD:ARB:HEAD:SAVE                  | 60
            :RAD:ARB:SEQuence "a","WFM1:b",1,ALL | 60
            :MEM:DATA "BIN:a",#11x              | 60
            *RCL 1,0                            | 60
            *rst                                | 60
            :SYST:PRES                          | 60
            :POW:ALC:SEAR ONCE                  | 60
            :RAD:ARB:WAV "a";STAT ON            | 120
            *RST;:MEM:COPY "a","b";*SAV 1       | 600
            :POW:ALC:SEAR ON                    | 5
            :RAD:ARB:STAT OFF                   | 5
            :DISP:TEXT "*RST;:MEM:COPY"         | 5
            :OUTP ON                            | 5
            """)
    void aSlowCommandAndItsCheckGetTheLongTimeAndTheNextMessageDoesNot(String command, long seconds)
            throws IOException {
        channel.tell(ProgramMessage.parse(command), null);
        channel.ask(CHECK, BlockSink.KEEP);
        assertThat(sendSeconds).containsExactly(seconds, seconds);
        assertThat(receiveSeconds.get(0)).isBetween(seconds - 1, seconds);

        receiveSeconds.clear();
        channel.ask(CHECK, BlockSink.KEEP);
        assertThat(sendSeconds).last().isEqualTo(5L);
        assertThat(receiveSeconds.get(0)).isLessThanOrEqualTo(5);
    }

    @Test
    void onlyTheEndOfABlockGetsTheLongTimeWhichGrowsWithItsSize() throws IOException {
        channel.tell(ProgramMessage.parse(":MEM:DATA \"WFM1:a\","), Block.of(new byte[3_000_000]));
        assertThat(sendSeconds.subList(0, sendSeconds.size() - 1)).isNotEmpty().containsOnly(5L);
        assertThat(sendSeconds).last().isEqualTo(63L);
        channel.close();
    }

    @Test
    void aQueryKeepsTheOrdinaryTimeBecauseSilenceMayBeItsRejection() throws IOException {
        channel.ask(ProgramMessage.parse(":MEM:DATA? \"WFM1:a\";:RAD:ARB:WAV?"), BlockSink.KEEP);
        assertThat(receiveSeconds.get(0)).isLessThanOrEqualTo(5);
    }
}
