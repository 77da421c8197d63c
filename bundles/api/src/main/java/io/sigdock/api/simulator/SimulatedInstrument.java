package io.sigdock.api.simulator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Block;
import java.math.BigDecimal;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A simulated instrument while it is being defined. It has IEEE 488.2's common commands, SCPI's error queue and status
 * groups, and every server. Headers are in the manual's notation, as in {@code [:SOURce]:FREQuency[:CW]}. The instrument
 * runs one command at a time, so its actions need no locks. {@code *RST} presets its settings.
 */
@ProviderType
public interface SimulatedInstrument {
    /** For {@code *IDN?}. The serial number is always {@code SIMULATED}. */
    void identity(String maker, String firmware);

    /** For {@code *OPT?}, in place of the user's choice. */
    void options(Set<String> codes);

    /** Gives it every command of an MXG, ESG or PSG. It can be called once. */
    void actAs(KeysightHardware hardware);

    /** A setting with its command and its query. A value out of range is clipped and applied, with an error. */
    Supplier<Frequency> frequency(String header, Range<Frequency> range, Frequency preset);

    /** The same for a level, in steps of 0.01 dB. */
    Supplier<Power> level(String header, Range<Power> range, Power preset);

    /** A switch, which is preset to off. */
    BooleanSupplier onOff(String header);

    /** A quoted text, which is preset to an empty one. */
    Supplier<String> text(String header);

    /** An action that throws a {@link io.sigdock.api.BadInputException} queues error -224 with its message. */
    void command(String header, Consumer<Parameters> action);

    /** {@code header} has no question mark. */
    void query(String header, Function<Parameters, String> answer);

    void blockQuery(String header, Function<Parameters, Block> answer);

    /** A memory for files. Large ones are kept on disk. */
    FileMemory memory(long capacityBytes);

    /** Says what is at the RF connector, for {@code :SIM:AIR?} and for tests of the safety rules. */
    void output(BooleanSupplier rf, Supplier<Power> level);

    /** The parameters of one command, from 0. A missing one, or one of the wrong type, queues SCPI's error for that. */
    @ProviderType
    interface Parameters {
        int count();

        /** Without its quotes. */
        String string(int index);

        BigDecimal number(int index);

        /** Valid until the action returns, unless it is put into a {@link FileMemory}. */
        Block block(int index);
    }

    /** Files by name, in any letter case. A missing file or a full memory queues SCPI's error for that. */
    @ProviderType
    interface FileMemory {
        void put(String name, Block data);

        Block get(String name);

        void delete(String name);

        /** In SCPI's form: {@code used,free,"name,type,size",...}. */
        String catalog();
    }
}
