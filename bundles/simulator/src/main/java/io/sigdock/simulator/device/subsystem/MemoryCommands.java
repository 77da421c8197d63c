package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.memory.ConvertingFileAccess;
import io.sigdock.simulator.device.memory.Directory;
import io.sigdock.simulator.device.memory.FileName;
import io.sigdock.simulator.device.memory.Memory;
import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** The file commands, which all come under both {@code :MEMory} and {@code :MMEMory}. */
public final class MemoryCommands {
    private static final String MEMORY = "(:MEMory|:MMEMory)";

    private MemoryCommands() {}

    public static void define(CommandTable table, Memory memory, ConvertingFileAccess files, Timing timing) {
        for (boolean unprotected : new boolean[] {false, true}) {
            table.command(MEMORY + (unprotected ? ":DATA:UNPRotected" : ":DATA"), 2, 2, params -> {
                files.write(file(params, 0), params.block(1), unprotected);
                timing.spend(Timing.Operation.STORE, params.block(1).size());
            });
        }
        table.query(MEMORY + ":DATA", 1, 1, params -> {
            BlockData data = files.read(file(params, 0));
            Reply reply = Reply.of(data);
            data.release();
            return reply;
        });
        table.query(
                MEMORY + ":CATalog",
                1,
                1,
                params -> Reply.of(
                        memory.catalog(Directory.parse(params.string(0)).real())));
        table.query(MEMORY + ":CATalog:ALL", memory::catalogAll);
        table.command(MEMORY + ":COPY[:NAME]", 2, 2, params -> {
            memory.copy(file(params, 0), file(params, 1));
            timing.spend(Timing.Operation.COPY, memory.peek(file(params, 0)).size());
        });
        table.command(MEMORY + ":MOVE", 2, 2, params -> {
            if (!file(params, 0).equals(file(params, 1))) {
                timing.spend(Timing.Operation.COPY, memory.move(file(params, 0), file(params, 1)));
            }
        });
        LongConsumer deleted = bytes -> timing.spend(Timing.Operation.DELETE, bytes);
        table.command(
                MEMORY + ":DELete[:NAME]",
                1,
                2,
                params -> deleted.accept(memory.delete(FileName.parse(
                        params.string(0), params.size() == 2 ? Directory.parse(params.string(1)) : Directory.BIN))));
        Map.of(
                        "WFM[1]",
                        Directory.WFM1,
                        "NVWFm",
                        Directory.NVWFM,
                        "SEQ",
                        Directory.SEQ,
                        "BINary",
                        Directory.BIN,
                        "STATe",
                        Directory.STATE,
                        "LIST",
                        Directory.LIST)
                .forEach((node, directory) -> {
                    table.command(MEMORY + ":DELete:" + node, () -> deleted.accept(memory.deleteAll(directory)));
                    table.query(MEMORY + ":CATalog:" + node, () -> memory.catalog(directory));
                });
        table.command(
                MEMORY + ":DELete:ALL",
                () -> deleted.accept(Stream.of(Directory.values())
                        .mapToLong(memory::deleteAll)
                        .sum()));
    }

    private static FileName file(Params params, int index) {
        return FileName.parse(params.string(index), Directory.BIN);
    }
}
