package io.sigdock.cli.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Footprint;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.waveform.MemoryEstimate;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock data memory}. */
@CommandLine.Command(
        name = "memory",
        sortOptions = false,
        description = "Works out the memory that data takes, without an instrument.")
final class DataMemoryCommand extends ParsedCommand {
    private enum Kind {
        WAVEFORM,
        UNFRAMED,
        GSM,
        PRAM,
        STORED
    }

    @Parameters(index = "0", paramLabel = "KIND", description = "waveform, unframed, gsm, pram or stored.")
    private String kind;

    @Parameters(
            index = "1..*",
            arity = "1..8",
            paramLabel = "SIZE",
            description =
                    "Samples of a waveform, bits of a user file (for gsm, of each slot's), or bytes of PRAM or a stored file.")
    private List<Long> sizes;

    @Option(names = "--bit-file", description = "The user file is a bit file, not a binary one.")
    private boolean bitFile;

    @Option(names = "--bits-per-symbol", paramLabel = "N", description = "Of an unframed file (default 1).")
    private int bitsPerSymbol = 1;

    @Override
    public int execute(Invocation invocation) {
        Kind chosen = EnumParser.parse(Kind.class, kind);
        if (sizes.size() > 1 && chosen != Kind.GSM) {
            throw new BadInputException("Give one size. Only gsm takes one for each slot.");
        }
        long size = sizes.get(0);
        Report report =
                switch (chosen) {
                    case WAVEFORM -> MemoryEstimate.add(new Report(), invocation, size);
                    case UNFRAMED -> report(Footprint.ofUnframed(size, bitsPerSymbol, bitFile));
                    case GSM -> report(Footprint.ofGsm(sizes, bitFile));
                    case PRAM -> report(Footprint.ofPram(size));
                    case STORED -> report(Footprint.ofStored(size));
                };
        report.print(invocation);
        return 0;
    }

    private static Report report(Footprint footprint) {
        return new Report()
                .line("Data", MessageText.count(footprint.bytes()) + " bytes")
                .line(
                        "Memory",
                        MessageText.count(footprint.totalBytes()) + " bytes"
                                + (footprint.sourceBytes() == 0
                                        ? ""
                                        : ", of which " + MessageText.count(footprint.sourceBytes())
                                                + " hold the file itself"))
                .field("bytes", footprint.bytes())
                .field("allocatedBytes", footprint.allocatedBytes())
                .field("sourceBytes", footprint.sourceBytes())
                .field("totalBytes", footprint.totalBytes());
    }
}
