package io.sigdock.support.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BitTextTest {
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private String read(String text) throws IOException {
        return BitText.read(Files.writeString(folder.resolve("bits.txt"), text), notes::add);
    }

    @Test
    void anyPunctuationLeavesTheBits() throws IOException {
        Random random = new Random(4);
        List<String> between = List.of("", " ", ", ", ";", "\r\n", " # 2 more\n", "\t");
        for (int round = 0; round < 200; round++) {
            List<String> bits = random.ints(1 + random.nextInt(40), 0, 2)
                    .mapToObj(Integer::toString)
                    .toList();
            String text = bits.stream()
                    .map(bit -> bit + between.get(random.nextInt(between.size())))
                    .collect(Collectors.joining());
            assertThat(read("\uFEFF[" + text + "]")).isEqualTo(String.join("", bits));
        }
    }

    @Test
    void hexGroupsThatAreNoBytesGetAWarning() throws IOException {
        assertThat(read("{0x5A, 0x26}")).isEqualTo("0x5A26");
        assertThat(notes).isEmpty();
        assertThat(read("0x5, 0x26")).isEqualTo("0x526");
        assertThat(notes).singleElement().asString().contains("4 bits");
    }

    @Test
    void anErrorNamesItsLine() {
        assertThatThrownBy(() -> read("0110\n0120\n")).hasMessageContaining("line 2: '0120'");
    }
}
