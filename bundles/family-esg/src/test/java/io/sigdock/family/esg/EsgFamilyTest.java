package io.sigdock.family.esg;

import io.sigdock.fixture.KeysightFamilyTestBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EsgFamilyTest extends KeysightFamilyTestBase {
    EsgFamilyTest() {
        super(new EsgFamily(), new SimulatedEsg(), "E4438C", "506");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E4428C | 503     | 3 GHz | -136 |
            E4438C | 502     | 2 GHz | -136 |
            E4438C | 506,602 | 6 GHz | -136 | 100 MHz
            """)
    void bothTablesGiveTheSameRanges(String model, String codes, String top, double lowestDbm, String clock) {
        assertBothGive(model, codes, top, lowestDbm, clock);
    }
}
