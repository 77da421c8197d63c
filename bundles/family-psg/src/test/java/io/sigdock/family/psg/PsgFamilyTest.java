package io.sigdock.family.psg;

import io.sigdock.fixture.KeysightFamilyTestBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PsgFamilyTest extends KeysightFamilyTestBase {
    PsgFamilyTest() {
        super(new PsgFamily(), new SimulatedPsg(), "E8267D", "544");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E8257D | 521     | 20 GHz  | -20  |
            E8257D | 540,1E1 | 40 GHz  | -135 |
            E8257D | 567,1E1 | 70 GHz  | -110 |
            E8267D | 544,602 | 44 GHz  | -130 | 100 MHz
            E8663D | 503     | 3.2 GHz | -135 |
            """)
    void bothTablesGiveTheSameRanges(String model, String codes, String top, double lowestDbm, String clock) {
        assertBothGive(model, codes, top, lowestDbm, clock);
    }
}
