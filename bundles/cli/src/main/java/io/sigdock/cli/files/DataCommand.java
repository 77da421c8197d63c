package io.sigdock.cli.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.api.data.Bits;
import io.sigdock.api.data.DataFiles;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.api.table.TableOptions;
import io.sigdock.cli.GroupCommand;
import io.sigdock.cli.TableSelectionOptions;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.table.BitText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock data} and its subcommands. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "data", summary = "Send bit patterns, PRAM, filters and corrections")
@CommandLine.Command(
        name = "sigdock data",
        description = "Stores user data on a generator. A file of the same name is replaced.",
        subcommands = {
            DataCommand.Bit.class,
            DataCommand.Binary.class,
            DataCommand.Pram.class,
            DataCommand.Filter.class,
            EqualizerCommand.class,
            FlatnessCommand.class,
            DataMemoryCommand.class
        })
public final class DataCommand extends GroupCommand {
    /** A subcommand that stores one file. */
    abstract static class Storing extends TargetCommand {
        @Parameters(index = "1", paramLabel = "NAME", description = "Its name on the generator.")
        String name;

        /** Reads and checks the input, describes it in the report, and returns the step that stores it. */
        abstract Function<UserData, RemoteFile> prepare(Invocation invocation, Report report);

        static DataFiles files(Invocation invocation) {
            return invocation.dock().service(DataFiles.class);
        }

        @Override
        public final int execute(Invocation invocation) {
            Report report = new Report();
            Function<UserData, RemoteFile> storing = prepare(invocation, report);
            try (Connection connection = connect(invocation)) {
                RemoteFile file = storing.apply(connection.as(UserData.class));
                report.line("Stored", file.toString())
                        .field("file", file.toString())
                        .print(invocation);
            }
            return 0;
        }
    }

    private abstract static class BitPattern extends Storing {
        @Parameters(
                index = "2",
                paramLabel = "BITS",
                description =
                        "Such as 0110, 0x5A26 or pn9; or a file, of such text if it ends in .txt and else of bytes.")
        private String source;

        @Option(
                names = "--count",
                paramLabel = "N",
                description = "Cut the pattern short, or repeat it, to so many bits.")
        private @Nullable Long count;

        @Option(names = "--text", description = "Read the file as text, whatever its name.")
        private boolean text;

        @Option(names = "--use", description = "Select it for the custom format.")
        private boolean use;

        @Option(
                names = "--gsm-slot",
                paramLabel = "N",
                split = ",",
                description = "Select it for these GSM timeslots, 0 to 7.")
        private List<Integer> slots = new ArrayList<>();

        abstract RemoteFile put(UserData data, Bits bits);

        @Override
        final Function<UserData, RemoteFile> prepare(Invocation invocation, Report report) {
            if (slots.stream().anyMatch(slot -> slot < 0 || slot > 7)) {
                throw new BadInputException("GSM has the timeslots 0 to 7.");
            }
            Listener listener = StandardError.listener(invocation.err());
            Bits whole = read(listener);
            Bits bits = count == null ? whole : whole.resized(count);
            if (bits.count() < whole.count()) {
                listener.note("the last " + MessageText.count(whole.count() - bits.count()) + " of the "
                        + MessageText.count(whole.count()) + " bits are left out");
            }
            report.line("Bits", MessageText.count(bits.count())).field("bits", bits.count());
            return data -> {
                RemoteFile file = put(data, bits);
                slots.forEach(slot -> data.useInGsmSlot(file, slot));
                return selected(use, file, data::useInCustom);
            };
        }

        private Bits read(Listener listener) {
            if (source.matches("(?i)[01\\s,_]+|0x[\\da-fx\\s,_]+|pn\\d+")
                    || !(source.contains(".") || Files.exists(path(source)))) {
                return Bits.parse(source);
            }
            Path file = path(source);
            try (InputStream in = Files.newInputStream(file)) {
                if (text || source.matches("(?i).*\\.txt")) {
                    return Bits.parse(BitText.read(file, listener));
                }
                byte[] bytes = in.readNBytes(Bits.MAX_COUNT / 8 + 1);
                String start = new String(bytes, 0, Math.min(bytes.length, 4096), ISO_8859_1);
                if (start.matches("(?i)(\u00ef\u00bb\u00bf)?([01][01\\s,;]++|0x[\\da-fx\\s,;]++)")) {
                    listener.note("WARNING: " + file + " looks like bits as text, but each character is sent as 8 bits,"
                            + " because its name does not end in .txt. Add --text to read it as text.");
                }
                return Bits.of(bytes);
            } catch (IOException e) {
                throw MessageText.cannot("read", file, e);
            }
        }
    }

    static RemoteFile selected(boolean use, RemoteFile file, Consumer<RemoteFile> select) {
        if (use) {
            select.accept(file);
        }
        return file;
    }

    @CommandLine.Command(
            name = "bit",
            sortOptions = false,
            description = "Stores a bit file, which may have any number of bits.")
    static final class Bit extends BitPattern {
        @Override
        RemoteFile put(UserData data, Bits bits) {
            return data.putBits(name, bits);
        }
    }

    @CommandLine.Command(
            name = "binary",
            sortOptions = false,
            description = "Stores a binary file, which has whole bytes.")
    static final class Binary extends BitPattern {
        @Override
        RemoteFile put(UserData data, Bits bits) {
            return data.putBinary(name, bits);
        }
    }

    @CommandLine.Command(name = "pram", sortOptions = false, description = "Stores a pattern of bursts and events.")
    static final class Pram extends Storing {
        @Parameters(
                index = "2",
                paramLabel = "FILE",
                description = "Lines like 'event', 'burst 1100 x7' and 'idle 32'.")
        private Path file;

        @Option(names = "--list", description = "Send it as text, not as a block.")
        private boolean list;

        @Option(names = "--use", description = "Select it for the custom format.")
        private boolean use;

        @Override
        Function<UserData, RemoteFile> prepare(Invocation invocation, Report report) {
            byte[] pram = files(invocation).readPram(file);
            report.line("Bits", MessageText.count(pram.length)).field("bits", pram.length);
            return data -> selected(use, data.putPram(name, pram, list), data::useInCustom);
        }
    }

    @CommandLine.Command(name = "fir", sortOptions = false, description = "Stores a FIR filter.")
    static final class Filter extends Storing {
        @Parameters(
                index = "2",
                paramLabel = "FILE",
                description =
                        "A text file or a workbook with a tap in each row, and a second column if they are complex.")
        private Path file;

        @Option(
                names = "--ratio",
                paramLabel = "N",
                description = "Taps for each symbol (default 4), or 1 for an MXG's equalizer.")
        private int ratio = 4;

        @Mixin
        private final TableSelectionOptions table = new TableSelectionOptions();

        @Option(
                names = "--use",
                description = "Select it for the custom format, or with a ratio of 1 as the equalizer.")
        private boolean use;

        @Override
        Function<UserData, RemoteFile> prepare(Invocation invocation, Report report) {
            Fir filter = files(invocation).readFir(file, ratio, table.options(invocation, TableOptions.Role.REAL));
            report.line(
                            "Taps",
                            filter.real().size() + (filter.isComplex() ? " complex" : " real") + ", " + ratio
                                    + " for each symbol")
                    .field("taps", filter.real().size())
                    .field("complex", filter.isComplex());
            return data -> selected(
                    use,
                    data.putFir(name, filter),
                    ratio == 1 && data.as(SignalGenerator.class).capabilities().has(Capability.EQUALIZER)
                            ? data::useAsEqualizer
                            : data::useInCustom);
        }
    }
}
