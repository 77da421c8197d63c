package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.Blob;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import java.util.Map;
import java.util.stream.Stream;

/** The file commands, which all come under both {@code :MEMory} and {@code :MMEMory}. */
final class MemoryCommands {
    private static final String MEMORY = "(:MEMory|:MMEMory)";

    private MemoryCommands() {}

    static void define(CommandTable table, Memory memory, Gateways gateways) {
        table.command(MEMORY + ":DATA", 2, 2, params -> gateways.write(file(params, 0), params.block(1), false));
        table.command(
                MEMORY + ":DATA:UNPRotected", 2, 2, params -> gateways.write(file(params, 0), params.block(1), true));
        table.query(MEMORY + ":DATA", 1, 1, params -> {
            Blob data = gateways.read(file(params, 0));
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
        table.command(MEMORY + ":COPY[:NAME]", 2, 2, params -> memory.copy(file(params, 0), file(params, 1)));
        table.command(MEMORY + ":MOVE", 2, 2, params -> {
            if (!file(params, 0).equals(file(params, 1))) {
                memory.copy(file(params, 0), file(params, 1));
                memory.delete(file(params, 0));
            }
        });
        table.command(
                MEMORY + ":DELete[:NAME]",
                1,
                2,
                params -> memory.delete(FileName.parse(
                        params.string(0), params.size() == 2 ? Directory.parse(params.string(1)) : Directory.BIN)));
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
                    table.command(MEMORY + ":DELete:" + node, () -> memory.deleteAll(directory));
                    table.query(MEMORY + ":CATalog:" + node, () -> memory.catalog(directory));
                });
        table.command(
                MEMORY + ":DELete:ALL", () -> Stream.of(Directory.values()).forEach(memory::deleteAll));
    }

    private static FileName file(Params params, int index) {
        return FileName.parse(params.string(index), Directory.BIN);
    }
}
