package io.sigdock.generator;

import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.fixture.safety.SafetyBench.LAN;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_RECEIVE;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_SEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.CancelledException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.safety.Caller;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyTestBase;
import io.sigdock.support.scpi.ScpiUnit;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawScpiTest extends SafetyTestBase {
    private Connection connection;

    @BeforeEach
    void connect() {
        bench.entry("'maxPower': '0 dBm', 'rawScpi': 'checked'");
        connection = bench.open().connection();
    }

    private void send(String message) {
        connection.relay(message, OutputStream.nullOutputStream());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                                       | :POW 10
                                       | sour:pow:lev:imm:ampl 5 dbm
                                       | :POW MAX
                                       | :POW 0.1 W
                                       | :POW:ALC ON;LEV 9
                                       | :POW:ALC:STAT ON;LEV 9
                                       | SOURCE1:POWER:AMPLITUDE +1.0E-2DBM
                                       | :POW 1.01 mW
                                       | :POW 224MV
                                       | :POW 108 DBUV
                                       | :POW -29 DBW
                                       | :POW #H0A
                                       | :POW UP
                                       | :POW DEF
                                       | :POW 1e999
                                       | POW+10
                                       | POW10
                                       | :FREQ:CW 1E9;POW 10
                                       | *CLS;:FREQ?;*WAI; :pow 3;:POW?
                                       | :MEM:DATA "BIN:a",#13;";;:POW 1
                                       | :LIST:POW -10,1,-10
                                       | :POW:STAR -10;STOP 1
                                       | :UNIT:POW V;:POW 1
                                       | *RCL 1
                                       | :SYST:PRES
                                       | *DDT ":POW 10"
                                       | :SOUR2:POW -10
                                       | :POW:OFFS -20;:POW -5
                                       | :POW:ATT 0;:OUTP ON
                                       | *RST;:OUTP ON
            :UNIT:POW V                | :POW 0.3
            :POW:OFFS -20              | :POW -5
            :POW:REF:STAT ON           | :POW -5
            :POW 15                    | :OUTP ON
            :POW 15                    | output:state 1
            :POW 15                    | :OUTP:MOD ON;STAT 0.7
            :POW 15                    | :OUTP ON;:POW -10
            :CORR:STAT ON              | :OUTP ON
            :POW:STOP 9;:POW:MODE LIST | :OUTP ON
            :POW:STOP 9;:OUTP ON       | :POW:MODE LIST
            :OUTP ON                   | :CORR ON
            :OUTP ON                   | :POW:ATT 0
            :POW -10;:OUTP ON          | :POW:OFFS -20
            """)
    void whatCouldExceedTheLimitIsNotSent(String found, String message) {
        bench.frontPanel(Objects.requireNonNullElse(found, "*CLS"));
        refused(() -> send(message), "was not sent", "maxPower of 0 dBm");
        assertThat(bench.sent).allMatch(text -> ScpiUnit.split(text).stream().allMatch(ScpiUnit::isQuery));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :POW 15          | :POW -10;:OUTP ON                      | true  | -10
            *CLS             | pow 0;outp 1;pow?                      | true  | 0
            *CLS             | :POW MIN;:OUTP ON                      | true  | -144
            *CLS             | *RST;:POW -3;:POW:ALC OFF;:OUTP ON     | true  | -3
            *CLS             | :POW:STAR -9;STOP -1;MODE LIST;:OUTP 1 | true  | -1
            :UNIT:POW V      | :POW 0.2236                            | false | 0
            :POW:OFFS -20    | :POW -20;:OUTP ON                      | true  | 0
            :POW 15;:OUTP ON | :POW -10                               | true  | -10
            :POW 15;:OUTP ON | :OUTP OFF                              | false | 15
            *CLS             | :MEM:DATA "BIN:a",#17:POW 10           | false | -144
            *CLS             | :SYST:COMM:LAN:HOST "a;:POW 10"        | false | -144
            """)
    void whatIsWithinTheLimitIsSent(String found, String message, boolean rf, double dbm) {
        bench.frontPanel(found);
        send(message);
        assertThat(bench.onAir()).isEqualTo(new Emission(rf, dbm, ""));
    }

    @Test
    void everyWayOfSendingIsChecked() {
        refused(() -> connection.withoutErrorChecks().write(":POW 10"), "maxPower");
        refused(() -> connection.query(":POW 10;*OPC?"), "maxPower");
        refused(() -> connection.run(Batch.of(":FREQ 1E9", "POW 10")), "maxPower");
        refused(() -> connection.run(Batch.of(":FREQ 1E9").thenAsk(":POW 10;:POW?")), "maxPower");
        refused(() -> connection.run(Batch.asking(List.of(":POW 10;:POW?"))), "maxPower");
        refused(() -> connection.queryBlock(":POW 10;:MEM:DATA? \"a\"", OutputStream.nullOutputStream()), "maxPower");
        refused(() -> connection.probe(List.of(":POW 10;:POW?")), "may only ask");
        assertThat(bench.onAir().dbm()).isEqualTo(-144);
    }

    @Test
    void aFailureAfterAnOnTellsTheStateAndAnExcessIsSwitchedOff() {
        assertThatThrownBy(() -> send(":POW -10;:OUTP ON;:BOGUS")).hasMessageContainingAll("-113", "RF is on");
        bench.frontPanel(":OUTP OFF");
        bench.once(BEFORE_SEND, ":OUTP ON", step -> bench.frontPanel(":POW 15"));
        assertThatThrownBy(() -> send(":OUTP ON")).hasMessageContainingAll("may not stay on", "RF is off");
        assertThat(bench.onAir().rf()).isFalse();
    }

    @Test
    void anOffIsNotReportedWhileAnOnWithoutErrorChecksIsUnconfirmed() {
        SignalGenerator other = bench.open(bench.second, LAN);
        AtomicBoolean asked = new AtomicBoolean();
        CompletableFuture<Caller> off = new CompletableFuture<>();
        bench.hook(step -> {
            if (step.moment() == BEFORE_RECEIVE && bench.onAir().rf() && !asked.getAndSet(true)) {
                off.complete(Caller.start(() -> other.setOutput(false)).untilBlocked());
                assertThat(off.join().isDone()).isFalse();
            }
        });
        assertThatThrownBy(() -> connection.withoutErrorChecks().write(":OUTP ON"))
                .isInstanceOf(CancelledException.class);
        assertThat(off.join().failure()).isNull();
        assertThat(bench.onAir().rf()).isFalse();
    }

    @Test
    void theDefaultIsUnchecked() {
        bench.entry("'maxPower': '0 dBm'");
        send(":POW 10;:OUTP ON");
        assertThat(bench.onAir()).isEqualTo(new Emission(true, 10, ""));
    }

    /** The simulator's parser shares no code with the filter's, so it is an independent check of each message. */
    @Tag("slow")
    @Test
    void noRandomMessagePutsMoreThanTheLimitOnTheAir() {
        List<String> headers =
                List.of((":POW POW LEV :SOUR:POW:LEV:IMM:AMPL power:level AMPL IMM :POW:OFFS OFFS :POW:ALC"
                                + " :POW:STAR STOP :LIST:POW :POW:MODE MODE :LIST:TYPE :OUTP OUTP :OUTP:MOD STAT :OUTP:STAT :UNIT:POW"
                                + " :POW:REF :POW:REF:STAT :CORR *RST *RCL :FREQ:CW")
                        .split(" "));
        List<String> values = List.of(
                "ON,ON,1,OFF,0,-30,-10,-0.5,5,20,MAX,MIN,DEF,1 V,0.1V,120 DBUV,-20 DBM,3DB,LIST,FIX,STEP,V,DBUV,DBM,DB,"
                        .split(",", -1));
        bench.frontPanel(":CORR:FLAT:PAIR 1E9,30;:POW 20;:OUTP ON;*SAV 1;:OUTP OFF");
        bench.forgetAir();
        Random random = new Random(1);
        int timesOn = 0;
        for (int n = 0; n < 4000; n++) {
            String message = Stream.generate(() -> headers.get(random.nextInt(headers.size())) + " "
                            + values.get(random.nextInt(values.size())))
                    .limit(1 + random.nextInt(3))
                    .collect(Collectors.joining(";"));
            if (n % 10 == 0) {
                bench.frontPanel("*RST;:CORR:FLAT:PAIR 1E9,30;:POW " + (n % 20 == 0 ? "-10;:OUTP ON" : "15"));
            }
            bench.sent.clear();
            Throwable failure = catchThrowable(() -> send(message));
            assertThat(failure == null || failure instanceof SigdockException)
                    .as("%s: %s", message, failure)
                    .isTrue();
            assertThat(bench.air).as(message).noneMatch(now -> now.rf() && now.dbm() > 0);
            timesOn += bench.wasEverOn() ? 1 : 0;
            bench.forgetAir();
        }
        assertThat(timesOn).isGreaterThan(500);
    }
}
