package io.sigdock.family.mxg;

import io.sigdock.fixture.KeysightFamilyTestBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MxgFamilyTest extends KeysightFamilyTestBase {
    MxgFamilyTest() {
        super(new MxgFamily(), new SimulatedMxg(), "N5182A", "506");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N5181A | 501         | 1 GHz    | -144 |
            N5182A | 503,651     | 3 GHz    | -144 | 30 MHz
            N5162A | 506,654,1EA | 6 GHz    | -144 | 125 MHz
            N5183A | 532         | 31.8 GHz | -20  |
            N5183A | 540,1E1     | 40 GHz   | -130 |
            """)
    void bothTablesGiveTheSameRanges(String model, String codes, String top, double lowestDbm, String clock) {
        assertBothGive(model, codes, top, lowestDbm, clock);
    }
}
