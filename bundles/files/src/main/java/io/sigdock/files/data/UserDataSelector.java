package io.sigdock.files.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Footprint;
import io.sigdock.api.dialect.UserDataDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.FreeSpaceCheck;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.ReadBack;
import java.util.List;

/** Selects user data for a format or the equalizer, and reads the selection back. */
final class UserDataSelector {
    private static final int LAST_GSM_SLOT = 7;

    private final GeneratorMemory memory;
    private final UserDataDialect dialect;

    UserDataSelector(GeneratorMemory memory, Capability needed) {
        memory.capabilities().require(needed);
        this.memory = memory;
        dialect = memory.dialect().userData().orElseThrow();
    }

    void useInCustom(RemoteFile file) {
        if (file.directory() != Directory.FIR && file.directory() != Directory.WFM1) {
            Listing playable = memory.list(Directory.WFM1);
            Footprint needed = Footprint.ofUnframed(payloadBits(file), 1, file.directory() == Directory.BIT);
            FreeSpaceCheck.require(playable, needed.totalBytes(), 0);
        }
        select(dialect.selectInCustomFormat(file), file);
    }

    void useInGsmSlot(RemoteFile file, int slot) {
        if (slot < 0 || slot > LAST_GSM_SLOT) {
            throw new BadInputException("GSM has the timeslots 0 to 7, not " + slot + ".");
        }
        Listing playable = memory.list(Directory.WFM1);
        Footprint needed = Footprint.ofGsm(List.of(payloadBits(file)), file.directory() == Directory.BIT);
        FreeSpaceCheck.require(playable, needed.totalBytes(), 0);
        select(dialect.selectInGsmSlot(file, slot), file);
    }

    void useAsEqualizer(RemoteFile file) {
        select(dialect.selectEqualizer(file), file);
        if (!change(dialect.switchEqualizerOn()).asBoolean()) {
            throw ReadBack.differs("equalization filter", "ON", "OFF");
        }
    }

    private long payloadBits(RemoteFile file) {
        if (file.directory() != Directory.BIT && file.directory() != Directory.BIN) {
            throw new BadInputException(file + " is neither a bit file nor a binary file.");
        }
        CatalogCache catalogs = new CatalogCache(memory);
        long bytes = catalogs.size(catalogs.matching(file).get(0)).orElseThrow();
        return 8 * (bytes - (file.directory() == Directory.BIT ? dialect.bitFileHeaderBytes() : 0));
    }

    private void select(Batch selection, RemoteFile file) {
        String selected = change(selection).string();
        if (!memory.isSameFile(file, selected)) {
            throw ReadBack.differs("selected file", file, selected);
        }
    }

    /** Under the instrument's lock, because a selection changes the signal. */
    private Datum change(Batch batch) {
        Connection connection = memory.connection();
        return connection.gate().change(false, () -> connection.run(batch)).first();
    }
}
