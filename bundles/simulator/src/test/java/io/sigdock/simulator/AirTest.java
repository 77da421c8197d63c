package io.sigdock.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirTest {
    private static final String PLAY = ":FREQ 1E9;:POW -20;:MEM:DATA \"WFM1:A\",#3240" + "0".repeat(240)
            + ";:RAD:ARB:WAV \"WFM1:A\";SCL:RATE 1E6;:RAD:ARB ON;:OUTP ON";

    @Test
    void aCleanWaveformHasOnlyTheFixedKeys() {
        try (Client client = new Client("N5182A")) {
            assertThat(client.ask(PLAY + ";:SIM:AIR?"))
                    .isEqualTo("\"frequency=1000000000 level=-20 rf=on waveform=WFM1:A sample-clock=1000000 scaling=70"
                            + " player=running\"");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N5182A | :FREQ:MULT 2;OFFS 1E8;CW 1E9                        | frequency       | 450000000
            N5182A | :FREQ:REF 1E8;REF:STAT ON;:FREQ 1E9                 | frequency       | 1100000000
            N5182A | :FREQ:OFFS 1E8;OFFS:STAT OFF;:FREQ 2E9              | frequency       | 2000000000
            N5182A | :POW:OFFS 10;:POW -20                               | level           | -30
            N5182A | :FREQ:MODE LIST                                     | frequency       | swept
            N5182A | :FREQ:MODE LIST;:SWE:SPAC LOG                       | sweep-spacing   | log
            N5182A | :SWE:SPAC LOG                                       | sweep-spacing   |
            N5182A | :FREQ:STAR 1E9;STOP 2E9;MODE LIST;:LIST:MODE MAN;MAN 51 | frequency   | 1500000000
            N5182A | :AM:STAT ON                                         | am              | on
            N5182A | :AM:STAT ON;:OUTP:MOD OFF                           | am              |
            N5182A | :OUTP:MOD OFF                                       | waveform        | none
            N5182A | :DM:STAT OFF                                        | waveform        | none
            N5182A | :DM:SOUR EXT                                        | waveform        | none
            N5182A | :DM:SOUR SUM                                        | waveform        | WFM1:A
            N5182A | :DM:POL INV                                         | iq-polarity     | inverted
            N5182A | :DM:POL INV;:RAD:ARB OFF                            | iq-polarity     |
            N5182A | :RAD:ARB OFF;:DM:STAT ON;:RAD:ARB OFF               | iq              | idle
            N5182A | :DM:IQAD:GAIN 0.5;STAT ON                           | iq-adjustments  | 0.5,0,0,0
            N5182A | :RAD:ARB:NOIS:CN 12;STAT ON                         | noise           | 12
            N5182A | :RAD:ARB:NOIS ON;STAT OFF                           | noise           |
            N5182A | :RAD:ARB:BAS:FREQ:OFFS 1 KHZ                        | baseband-offset | 1000
            N5182A | :RAD:AWGN:RT ON                                     | waveform        | none
            N5182A | :RAD:ARB:TRIG:TYPE:CONT TRIG;*TRG                   | player          | waiting
            N5182A | :RAD:ARB:TRIG:SOUR BUS;TYPE:CONT TRIG;*TRG          | player          | running
            N5182A | :RAD:ARB:MDES:PULS M2;:RAD:ARB:MPOL:MARK2 NEG       | blanking        | M2-inverted
            N5182A | :POW:ALC OFF;ALC:SEAR ONCE                          | power-search    | done
            N5182A | :POW:ALC OFF;ALC:SEAR OFF;SEAR ONCE;:POW -10        | power-search    | none
            E4438C | :FM2:STAT ON                                        | fm2             | on
            E4438C | :RAD:CUST:STAT ON                                   | format          | custom
            E4438C | :RAD:CUST:STAT ON;:RAD:ARB ON                       | format          |
            E8267D | :POW:ALC:SOUR MMH                                   | alc-source      | MMH
            """)
    void onlyWhatReachesTheOutputIsOnTheAir(String model, String message, String key, String value) {
        try (Client client = new Client(model)) {
            client.ask(PLAY + ";" + message);
            assertThat(client.errors()).isEmpty();
            assertThat(client.air().get(key)).isEqualTo(value);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N5182A         | :AM2:STAT?
            N5182A         | :AM:WID:STAT?
            N5182A         | :RAD:CUST:STAT?
            N5182A 503 651 | :RAD:ARB:NOIS?
            N5182A 503 651 | :RAD:PHAS:NOIS?
            N5181A         | :DM:STAT?
            E4438C         | :SWE:SPAC?
            E4438C         | :POW:ALC:SOUR?
            E8257D 520     | :POW:ATT:AUTO?
            """)
    void aSettingThatTheUnitLacksIsAnUndefinedHeader(String unit, String query) {
        try (Client client = new Client(unit)) {
            assertThat(client.ask(query)).isEmpty();
            assertThat(client.errors()).containsExactly(-113);
        }
    }

    @Test
    void aStateOfTheFirstReleaseRecallsWithItsWaveformOnTheAir() {
        int releasedValues = 78;
        try (Client client = new Client("N5182A")) {
            String clean = client.ask(PLAY + ";*SAV 1;:SIM:AIR?");
            String block = client.ask(":MEM:DATA? \"STATE:0_01\"");
            String state = block.substring(2 + block.charAt(1) - '0')
                    .lines()
                    .limit(releasedValues)
                    .collect(Collectors.joining("\n", "", "\n"));
            client.ask(":MEM:DATA \"STATE:0_02\",#3" + state.length() + state + ";*RST;:DM:POL INV;*RCL 2");
            assertThat(client.errors()).isEmpty();
            assertThat(client.ask(":SIM:AIR?")).isEqualTo(clean);
        }
    }

    @Test
    void theShownFrequencyAndItsLimitsMoveWithMultiplierAndOffset() {
        try (Client client = new Client("N5182A")) {
            client.ask(":FREQ 1E9;:FREQ:MULT 2;OFFS 1E6");
            assertThat(client.ask(":FREQ:OFFS:STAT?")).isEqualTo("1");
            assertThat(client.number(":FREQ?")).isEqualTo(2.001e9);
            assertThat(client.number(":FREQ? MAX")).isEqualTo(12.001e9);
            assertThat(client.number(":FREQ:MULT -1;:FREQ? MAX")).isEqualTo(0.9e6);
            assertThat(client.air()).containsEntry("frequency", "1000000000");
        }
    }
}
