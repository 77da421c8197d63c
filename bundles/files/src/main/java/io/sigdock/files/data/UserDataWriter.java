package io.sigdock.files.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.data.Bits;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.Footprint;
import io.sigdock.api.dialect.UserDataDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Datum;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.CatalogSizeCheck;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.Upload;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks and downloads bit patterns, PRAM and filters. */
record UserDataWriter(GeneratorMemory memory) {
    private static final int PRAM_FIXED_BITS = 0x3A;
    private static final int PRAM_ALWAYS_SET = 0x10;
    // A list takes up to four characters for each byte, and a generator's input buffer is finite.
    private static final int MAX_LIST_BYTES = 100_000;
    // A tap as text, which is the most room that a generator can need for one.
    private static final int MAX_TAP_BYTES = 20;

    private UserDataDialect dialectFor(Capability capability) {
        memory.capabilities().require(capability);
        return memory.dialect().userData().orElseThrow();
    }

    RemoteFile putBits(String name, Bits bits) {
        RemoteFile file = memory.names().newFile(Directory.BIT, name);
        UserDataDialect dialect = dialectFor(Capability.REAL_TIME_DATA);
        long bytes = fitting(bits, file).length;
        send(place -> dialect.writeBits(place, bits), file, bytes + dialect.bitFileHeaderBytes());
        return file;
    }

    RemoteFile putBinary(String name, Bits bits) {
        RemoteFile file = memory.names().newFile(Directory.BIN, name);
        int copies = 8 / Math.min(8, Integer.lowestOneBit(bits.count()));
        byte[] data = fitting(bits.resized((long) copies * bits.count()), file);
        if (copies > 1) {
            memory.connection()
                    .listener()
                    .note("the " + MessageText.count(bits.count()) + " bits are repeated " + copies
                            + " times, because a binary file holds whole bytes");
        }
        send(place -> memory.download(place, Block.of(data)), file, data.length);
        return file;
    }

    private byte[] fitting(Bits bits, RemoteFile file) {
        byte[] data = bits.toBytes();
        long mostBytes = memory.capabilities().value(Trait.USER_FILE_BYTES).orElse(Block.MAX_LENGTH);
        if (data.length > mostBytes) {
            throw new BadInputException("The pattern has " + MessageText.count(data.length)
                    + " bytes, but a user file on this " + memory.capabilities().model() + " may have "
                    + MessageText.count(mostBytes) + ". Shorten it with --count.");
        }
        memory.connection().requireBlocks();
        new CatalogCache(memory).requireRoom(Map.of(file, (long) data.length));
        return data;
    }

    RemoteFile putPram(String name, byte[] pram, boolean asList) {
        UserDataDialect dialect = dialectFor(Capability.REAL_TIME_DATA);
        RemoteFile file = memory.names().newFile(Directory.WFM1, name);
        if (IntStream.range(0, pram.length).anyMatch(n -> (pram[n] & PRAM_FIXED_BITS) != PRAM_ALWAYS_SET)) {
            throw new BadInputException("In each PRAM byte, bit 4 must be 1, and bits 1, 3 and 5 must be 0.");
        }
        if (asList && pram.length > MAX_LIST_BYTES) {
            throw new BadInputException(
                    "A PRAM list may have " + MessageText.count(MAX_LIST_BYTES) + " bytes. Send it as a block.");
        }
        long expanded = Footprint.ofPram(pram.length).bytes();
        BasebandLimits.read(memory).requireRoom(Map.of(name, expanded));
        new CatalogCache(memory).objectionToChanging(file).ifPresent(reason -> {
            throw new BadInputException(reason + ". Choose another name.");
        });
        send(place -> dialect.writePram(place, pram, asList), file, expanded);
        return file;
    }

    RemoteFile putFir(String name, Fir filter) {
        RemoteFile file = memory.names().newFile(Directory.FIR, name);
        UserDataDialect dialect = dialectFor(Capability.FILTERS);
        dialect.objectionToFilter(filter, memory.capabilities()).ifPresent(why -> {
            throw new BadInputException(why);
        });
        double[] taps = IntStream.range(0, filter.real().size())
                .boxed()
                .flatMapToDouble(n -> filter.isComplex()
                        ? DoubleStream.of(
                                filter.real().get(n), filter.imaginary().get(n))
                        : DoubleStream.of(filter.real().get(n)))
                .toArray();
        Consumer<RemoteFile> send = place -> requireTaps(
                memory.connection()
                        .run(dialect.writeFilter(place, filter, taps, memory.capabilities()))
                        .answer(0)
                        .values(),
                taps,
                file);
        write(new Upload(file, (long) MAX_TAP_BYTES * taps.length, false, send, () -> {}));
        return file;
    }

    private static void requireTaps(List<Datum> stored, double[] taps, RemoteFile file) {
        // From the end, because the values before the taps differ by family.
        int first = stored.size() - taps.length;
        double tolerance = 1e-4 * DoubleStream.of(taps).map(Math::abs).max().orElse(0) + 1e-30;
        if (first < 0
                || IntStream.range(0, taps.length)
                        .anyMatch(n -> Math.abs(stored.get(first + n).asDouble() - taps[n]) > tolerance)) {
            throw new InstrumentException(
                    "The taps of " + file + " read back differently from how they were sent. Send them again.");
        }
    }

    /** {@code download} is given the name to write under. */
    private void send(Function<RemoteFile, Batch> download, RemoteFile file, long bytes) {
        write(Upload.of(
                file,
                bytes,
                place -> CatalogSizeCheck.requireArrived(
                        memory.runThenList(download.apply(place), place.directory()), place, bytes)));
    }

    private void write(Upload upload) {
        memory.connection().gate().change(false, () -> {
            Listing listing = memory.list(upload.file().directory());
            TemporaryFiles.delete(memory, listing);
            new FileReplacer(memory, listing).write(List.of(upload));
            return upload;
        });
    }
}
