package io.sigdock.dialect.keysight;

import io.sigdock.api.data.Bits;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.data.Fir;
import io.sigdock.api.dialect.UserDataDialect;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Scpi;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Bit files, PRAM and filters. Only a model with an equalizer, an MXG, has complex filters and states a filter's type. */
final class KeysightUserData implements UserDataDialect {
    private static final int BIT_FILE_HEADER_BYTES = 10;
    private static final int MXG_SYMBOLS = 32;

    @Override
    public int bitFileHeaderBytes() {
        return BIT_FILE_HEADER_BYTES;
    }

    @Override
    public Batch writeBits(RemoteFile file, Bits bits) {
        return Batch.of(
                ":MEM:DATA:BIT " + Scpi.quote(file.name()) + "," + bits.count() + ",", Block.of(bits.toBytes()));
    }

    @Override
    public Batch writePram(RemoteFile file, byte[] pram, boolean asList) {
        if (!asList) {
            return Batch.of(":MEM:DATA:PRAM:FILE:BLOC " + Scpi.quote(file.name()) + ",", Block.of(pram));
        }
        return Batch.of(":MEM:DATA:PRAM:FILE:LIST " + Scpi.quote(file.name())
                + IntStream.range(0, pram.length)
                        .mapToObj(n -> "," + (pram[n] & 0xFF))
                        .collect(Collectors.joining()));
    }

    @Override
    public Optional<String> objectionToFilter(Fir filter, Capabilities capabilities) {
        if (!capabilities.has(Trait.EQUALIZER)) {
            return Optional.of("This " + capabilities.model()
                            + " takes only real filters. Complex ones need an N5162A or an N5182A.")
                    .filter(text -> filter.isComplex());
        }
        boolean fits = filter.ratio() == 1
                ? filter.real().size() <= Equalizer.MAX_TAPS
                : !filter.isComplex() && filter.real().size() <= MXG_SYMBOLS * filter.ratio();
        return Optional.of("An MXG takes " + Equalizer.MAX_TAPS
                        + " taps at a ratio of 1. At a higher ratio it takes real filters of " + MXG_SYMBOLS
                        + " symbols at most.")
                .filter(text -> !fits);
    }

    @Override
    public Batch writeFilter(RemoteFile file, Fir filter, double[] taps, Capabilities capabilities) {
        String name = Scpi.quote(file.name());
        String type = !capabilities.has(Trait.EQUALIZER) ? "" : filter.isComplex() ? "COMP," : "REAL,";
        String values = DoubleStream.of(taps)
                .mapToObj(value -> String.format(Locale.ROOT, ",%.9E", Math.abs(value) < 1e-30 ? 0 : value))
                .collect(Collectors.joining());
        return Batch.of(":MEM:DATA:FIR " + name + "," + type + filter.ratio() + values)
                .thenAsk(":MEM:DATA:FIR? " + name);
    }

    @Override
    public Batch selectInCustomFormat(RemoteFile file) {
        return switch (file.directory()) {
            case FIR -> set(":RAD:CUST:FILT", Scpi.quote(file.name()));
            case WFM1 -> set(":RAD:CUST:DATA:PRAM", Scpi.quote(file.name()));
            default -> set(":RAD:CUST:DATA", KeysightMemory.quoted(file));
        };
    }

    @Override
    public Batch selectInGsmSlot(RemoteFile file, int slot) {
        return set(":RAD:GSM:SLOT" + slot + ":NORM:ENCR", KeysightMemory.quoted(file));
    }

    @Override
    public Batch selectEqualizer(RemoteFile file) {
        return set(":DM:INT:EQU:FILT:SEL", Scpi.quote(file.name()));
    }

    @Override
    public Batch switchEqualizerOn() {
        return set(":DM:INT:EQU:FILT:STAT", "ON");
    }

    private static Batch set(String header, String parameter) {
        return Batch.of(header + " " + parameter).thenAsk(header + "?");
    }
}
