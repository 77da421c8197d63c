package io.sigdock.api.data;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.quantity.Frequency;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitsTest {
    @Test
    void theFirstBitIsTheHighest() {
        assertThat(Bits.parse("0101 1010, 001").toBytes()).containsExactly(0x5A, 0x20);
        assertThat(Bits.of("Z&x".getBytes(US_ASCII)).resized(18).toBytes())
                .isEqualTo(Bits.parse("0x5A264").toBytes());
    }

    @Test
    void pn9StartsAsItIsPublished() {
        assertThat(HexFormat.of().formatHex(Bits.parse("PN9").toBytes()))
                .startsWith("ff83df1732094ed1e7cd8a91c6d5c4c4");
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 9, 11, 15, 20, 23})
    void aPnSequenceRunsThroughEveryStateButOne(int order) {
        Bits bits = Bits.pn(order);
        BitSet seen = new BitSet();
        int state = 0;
        for (int n = 0; n < bits.count() + order - 1; n++) {
            state = (state << 1 | (bits.get(n % bits.count()) ? 1 : 0)) & bits.count();
            seen.set(state, n >= order - 1);
        }
        assertThat(seen.cardinality()).isEqualTo((1 << order) - 1);
    }

    @Test
    void aFilterRunsAtItsRatioTimesTheSymbolRate() {
        assertThat(new Fir(List.of(1.0), List.of(), 4).tapRate(Frequency.khz(270.83)))
                .isEqualTo(Frequency.khz(1083.32));
    }
}
