package io.sigdock.api.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.WaveformStorage;
import java.util.List;

/**
 * The volatile memory that data takes, by the programming guide's formulas.
 *
 * @param bytes the size of the expanded data
 * @param allocatedBytes the same in whole blocks
 * @param sourceBytes the blocks that the user file takes as well
 */
public record Footprint(long bytes, long allocatedBytes, long sourceBytes) {
    private static final int BLOCK = 1024;
    private static final int CLUSTER = 4096;
    private static final int WORD = 4;
    private static final int LEAST_SYMBOLS = 60;
    private static final int BIT_FILE_HEADER = 10;
    private static final int GSM_FRAME_BITS = 1250;
    private static final int GSM_SLOT_PAYLOAD = 114;

    public long totalBytes() {
        return allocatedBytes + sourceBytes;
    }

    public static Footprint ofWaveform(long samples, WaveformStorage storage) {
        return new Footprint(positive(samples) * storage.bytesPerSample(), storage.bytesFor(samples), 0);
    }

    /** A user file in a custom format. One of under 60 symbols is repeated. */
    public static Footprint ofUnframed(long bits, int bitsPerSymbol, boolean bitFile) {
        return expanded(roundUp(LEAST_SYMBOLS * positive(bitsPerSymbol), positive(bits)), source(bits, bitFile));
    }

    /** A user file in each of some GSM slots. The longest decides the number of frames. */
    public static Footprint ofGsm(List<Long> bitsInEachSlot, boolean bitFiles) {
        long longest =
                bitsInEachSlot.stream().mapToLong(Footprint::positive).max().orElse(0);
        return expanded(
                roundUp(longest, GSM_SLOT_PAYLOAD) / GSM_SLOT_PAYLOAD * GSM_FRAME_BITS,
                bitsInEachSlot.stream()
                        .mapToLong(bits -> source(bits, bitFiles))
                        .sum());
    }

    /** PRAM of under 60 bytes is repeated. */
    public static Footprint ofPram(long bytes) {
        return expanded(roundUp(LEAST_SYMBOLS, positive(bytes)), 0);
    }

    /** A file in the non-volatile memory of an MXG, which has clusters of 4 kB. */
    public static Footprint ofStored(long bytes) {
        return new Footprint(positive(bytes), roundUp(bytes, CLUSTER), 0);
    }

    private static Footprint expanded(long words, long source) {
        return new Footprint(WORD * words, roundUp(WORD * words, BLOCK), source);
    }

    private static long source(long bits, boolean bitFile) {
        return roundUp((bits + 7) / 8 + (bitFile ? BIT_FILE_HEADER : 0), BLOCK);
    }

    private static long roundUp(long value, long unit) {
        return (value + unit - 1) / unit * unit;
    }

    private static long positive(long size) {
        if (size < 1 || size > 1_000_000_000_000L) {
            throw new BadInputException("A size must be from 1 to a million millions, not " + size + ".");
        }
        return size;
    }
}
