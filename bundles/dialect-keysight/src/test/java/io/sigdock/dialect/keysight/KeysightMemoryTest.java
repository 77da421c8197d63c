package io.sigdock.dialect.keysight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeysightMemoryTest {
    private static Listing parse(String... values) {
        return new KeysightMemory()
                .parseCatalog(
                        Directory.WFM1,
                        new Answer(Stream.of(values).map(Datum::new).toList()));
    }

    @Test
    void namesAreFoundInAnyCaseBesideNamesWithCommas() {
        Listing catalog = parse("+10", "+2.0E+3", "\"A,B,WFM1,400\"", "\"b_ch1,WFM1, +240\"");
        assertThat(catalog.freeBytes()).isEqualTo(2000);
        assertThat(catalog.size("B_ch1")).contains(240L);
        assertThat(catalog.size("B")).isEmpty();
    }

    @Test
    void anEmptyCatalogMayHaveAnEmptyEntry() {
        assertThat(parse("0", "5", "\"\"").entries()).isEmpty();
        assertThat(parse("0", "5").entries()).isEmpty();
    }

    @Test
    void anotherLayoutIsAnError() {
        assertThatThrownBy(() -> parse("0", "5", "\"A\"")).isInstanceOf(InstrumentException.class);
    }
}
