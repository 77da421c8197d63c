package io.sigdock.files.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.data.Bits;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.Footprint;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.Catalog;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.FreeSpaceCheck;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.TemporaryFiles;
import io.sigdock.files.transfer.Upload;
import io.sigdock.support.MessageText;
import io.sigdock.support.ReadBack;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Downloads and selects user data. */
record ScpiUserData(Connection connection, SignalGenerator generator) implements UserData {
    private static final int BIT_FILE_HEADER = 10;
    private static final int PRAM_FIXED_BITS = 0x3A;
    private static final int PRAM_ALWAYS_SET = 0x10;
    // A list takes up to four characters for each byte, and a generator's input buffer is finite.
    private static final int MAX_LIST_BYTES = 100_000;
    private static final int MXG_SYMBOLS = 32;
    // As text, which is the most that a generator can need for one.
    private static final int MAX_TAP_BYTES = 20;

    private <T> T require(Trait<T> trait, String what) {
        return BasebandLimits.fitted(generator, trait)
                .orElseThrow(() -> new BadInputException("This " + generator.model() + " cannot take " + what + "."));
    }

    private long requireRealTime() {
        return require(
                Trait.USER_FILE_BYTES,
                "bit files, PRAM or a custom format. They need an E4438C or an E8267D with a baseband generator");
    }

    @Override
    public RemoteFile putBits(String name, Bits bits) {
        RemoteFile file = FileNames.fresh(Directory.BIT, name);
        byte[] data = fitting(bits, requireRealTime(), file);
        send(
                place -> Batch.of(
                        ":MEM:DATA:BIT " + Scpi.quote(place.name()) + "," + bits.count() + ",", Block.of(data)),
                file,
                data.length + (long) BIT_FILE_HEADER);
        return file;
    }

    @Override
    public RemoteFile putBinary(String name, Bits bits) {
        RemoteFile file = FileNames.fresh(Directory.BIN, name);
        int copies = 8 / Math.min(8, Integer.lowestOneBit(bits.count()));
        byte[] data = fitting(
                bits.resized((long) copies * bits.count()),
                BasebandLimits.fitted(generator, Trait.USER_FILE_BYTES).orElse(Block.MAX_LENGTH),
                file);
        if (copies > 1) {
            connection
                    .listener()
                    .note("the " + MessageText.count(bits.count()) + " bits are repeated " + copies
                            + " times, because a binary file holds whole bytes");
        }
        send(place -> Batch.of(":MEM:DATA " + FileNames.quoted(place) + ",", Block.of(data)), file, data.length);
        return file;
    }

    /** {@code download} is given the name to write under. */
    private void send(Function<RemoteFile, Batch> download, RemoteFile file, long bytes) {
        write(Upload.of(
                file,
                bytes,
                place -> Catalog.requireArrived(
                        Catalog.after(connection, download.apply(place), place.directory()), place, bytes)));
    }

    private void write(Upload upload) {
        connection.gate().change(false, () -> {
            Listing listing = Catalog.read(connection, upload.file().directory());
            TemporaryFiles.delete(connection, listing);
            new FileReplacer(connection, BasebandLimits.storageOf(generator), listing).write(List.of(upload));
            return upload;
        });
    }

    /** Under the instrument's lock, because a selection changes the signal. */
    private Datum change(Batch batch) {
        return connection.gate().change(false, () -> connection.run(batch)).first();
    }

    private byte[] fitting(Bits bits, long mostBytes, RemoteFile file) {
        byte[] data = bits.toBytes();
        if (data.length > mostBytes) {
            throw new BadInputException("The pattern has " + MessageText.count(data.length)
                    + " bytes, but a user file on this " + generator.model() + " may have "
                    + MessageText.count(mostBytes) + ". Shorten it with --count.");
        }
        connection.requireBlocks();
        new CatalogCache(generator).requireRoom(Map.of(file, (long) data.length));
        return data;
    }

    @Override
    public RemoteFile putPram(String name, byte[] pram, boolean asList) {
        requireRealTime();
        RemoteFile file = FileNames.fresh(Directory.WFM1, name);
        if (IntStream.range(0, pram.length).anyMatch(n -> (pram[n] & PRAM_FIXED_BITS) != PRAM_ALWAYS_SET)) {
            throw new BadInputException("In each PRAM byte, bit 4 must be 1, and bits 1, 3 and 5 must be 0.");
        }
        if (asList && pram.length > MAX_LIST_BYTES) {
            throw new BadInputException(
                    "A PRAM list may have " + MessageText.count(MAX_LIST_BYTES) + " bytes. Send it as a block.");
        }
        long expanded = Footprint.ofPram(pram.length).bytes();
        BasebandLimits.survey(generator).requireRoom(Map.of(name, expanded));
        new CatalogCache(generator).objectionToChanging(file).ifPresent(reason -> {
            throw new BadInputException(reason + ". Choose another name.");
        });
        Function<RemoteFile, Batch> batch = place -> asList
                ? Batch.of(":MEM:DATA:PRAM:FILE:LIST " + Scpi.quote(place.name())
                        + IntStream.range(0, pram.length)
                                .mapToObj(n -> "," + (pram[n] & 0xFF))
                                .collect(Collectors.joining()))
                : Batch.of(":MEM:DATA:PRAM:FILE:BLOC " + Scpi.quote(place.name()) + ",", Block.of(pram));
        send(batch, file, expanded);
        return file;
    }

    @Override
    public RemoteFile putFir(String name, Fir filter) {
        RemoteFile file = FileNames.fresh(Directory.FIR, name);
        require(Trait.SAMPLE_RATE, "filters. They need a vector model with a baseband generator");
        boolean typed = BasebandLimits.fitted(generator, Trait.EQUALIZER).isPresent();
        if (filter.isComplex() && !typed) {
            throw new BadInputException("This " + generator.model()
                    + " takes only real filters. Complex ones need an N5162A or an N5182A.");
        }
        if (typed
                && (filter.ratio() == 1
                        ? filter.real().size() > Equalizer.MAX_TAPS
                        : filter.isComplex() || filter.real().size() > MXG_SYMBOLS * filter.ratio())) {
            throw new BadInputException("An MXG takes " + Equalizer.MAX_TAPS
                    + " taps at a ratio of 1. At a higher ratio it takes real filters of " + MXG_SYMBOLS
                    + " symbols at most.");
        }
        double[] values = IntStream.range(0, filter.real().size())
                .boxed()
                .flatMapToDouble(n -> filter.isComplex()
                        ? DoubleStream.of(
                                filter.real().get(n), filter.imaginary().get(n))
                        : DoubleStream.of(filter.real().get(n)))
                .toArray();
        String type = !typed ? "" : filter.isComplex() ? "COMP," : "REAL,";
        write(new Upload(
                file,
                (long) MAX_TAP_BYTES * values.length,
                false,
                place -> sendTaps(place, type + filter.ratio(), values, file),
                () -> {}));
        return file;
    }

    private void sendTaps(RemoteFile place, String typeAndRatio, double[] values, RemoteFile file) {
        String name = place.name();
        List<Datum> stored = connection
                .run(Batch.of(":MEM:DATA:FIR " + Scpi.quote(name) + "," + typeAndRatio
                                + DoubleStream.of(values)
                                        .mapToObj(value -> String.format(
                                                Locale.ROOT, ",%.9E", Math.abs(value) < 1e-30 ? 0 : value))
                                        .collect(Collectors.joining()))
                        .thenAsk(":MEM:DATA:FIR? " + Scpi.quote(name)))
                .answer(0)
                .values();
        // From the end, because what comes before the taps differs by family.
        int first = stored.size() - values.length;
        double tolerance = 1e-4 * DoubleStream.of(values).map(Math::abs).max().orElse(0) + 1e-30;
        if (first < 0
                || IntStream.range(0, values.length)
                        .anyMatch(n -> Math.abs(stored.get(first + n).asDouble() - values[n]) > tolerance)) {
            throw new InstrumentException(
                    "The taps of " + file + " read back differently from how they were sent. Send them again.");
        }
    }

    @Override
    public void useInCustom(RemoteFile file) {
        requireRealTime();
        switch (file.directory()) {
            case FIR -> select(":RAD:CUST:FILT", Scpi.quote(file.name()), file);
            case WFM1 -> select(":RAD:CUST:DATA:PRAM", Scpi.quote(file.name()), file);
            default -> {
                FreeSpaceCheck.require(
                        Catalog.read(connection, Directory.WFM1),
                        Footprint.ofUnframed(payloadBits(file), 1, file.directory() == Directory.BIT)
                                .totalBytes(),
                        0);
                select(":RAD:CUST:DATA", FileNames.quoted(file), file);
            }
        }
    }

    @Override
    public void useInGsmSlot(RemoteFile file, int slot) {
        requireRealTime();
        if (slot < 0 || slot > 7) {
            throw new BadInputException("GSM has the timeslots 0 to 7, not " + slot + ".");
        }
        FreeSpaceCheck.require(
                Catalog.read(connection, Directory.WFM1),
                Footprint.ofGsm(List.of(payloadBits(file)), file.directory() == Directory.BIT)
                        .totalBytes(),
                0);
        select(":RAD:GSM:SLOT" + slot + ":NORM:ENCR", FileNames.quoted(file), file);
    }

    private long payloadBits(RemoteFile file) {
        if (file.directory() != Directory.BIT && file.directory() != Directory.BIN) {
            throw new BadInputException(file + " is neither a bit file nor a binary file.");
        }
        CatalogCache catalogs = new CatalogCache(generator);
        return 8
                * (catalogs.size(catalogs.matching(file).get(0)).orElseThrow()
                        - (file.directory() == Directory.BIT ? BIT_FILE_HEADER : 0));
    }

    @Override
    public void useAsEqualizer(RemoteFile file) {
        require(Trait.EQUALIZER, "an equalization filter. That needs an N5162A or an N5182A");
        select(":DM:INT:EQU:FILT:SEL", Scpi.quote(file.name()), file);
        if (!change(Batch.of(":DM:INT:EQU:FILT:STAT ON").thenAsk(":DM:INT:EQU:FILT:STAT?"))
                .asBoolean()) {
            throw ReadBack.differs("equalization filter", "ON", "OFF");
        }
    }

    private void select(String header, String parameter, RemoteFile file) {
        String selected =
                change(Batch.of(header + " " + parameter).thenAsk(header + "?")).string();
        if (!FileNames.isSpelled(file, selected)) {
            throw ReadBack.differs("selected file", file, selected);
        }
    }

    @Override
    public RemoteFile putFlatness(String name, FrequencyResponse path) {
        return new FlatnessTable(generator, name, path).store();
    }

    @Override
    public RemoteFile useFlatness(String name, FrequencyResponse path, Settings then) {
        return new FlatnessTable(generator, name, path).use(then);
    }
}
