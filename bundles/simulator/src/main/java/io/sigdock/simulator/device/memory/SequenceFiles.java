package io.sigdock.simulator.device.memory;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sequence files, whose first line is their steps as a query returns them. */
public final class SequenceFiles {
    private static final String SEQUENCE = "[:SOURce]:RADio:ARB:SEQuence";
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
    private static final int MAX_STEPS = 32_768;

    private final Memory memory;

    public SequenceFiles(CommandTable table, Memory memory) {
        this.memory = memory;
        table.command(SEQUENCE, 4, 1 + 4 * MAX_STEPS, this::define);
        table.query(SEQUENCE, 1, 1, params -> Reply.of(steps(FileName.parse(params.string(0), Directory.SEQ))));
    }

    public static String markers(Params params, int index) {
        return params.is(index, "ALL")
                ? "M1M2M3M4"
                : params.is(index, "NONE")
                        ? "NONE"
                        : params.choice(
                                index,
                                IntStream.range(1, 16)
                                        .mapToObj(bits -> IntStream.range(0, 4)
                                                .filter(n -> (bits >> n & 1) != 0)
                                                .mapToObj(n -> "M" + (n + 1))
                                                .collect(Collectors.joining()))
                                        .toList());
    }

    /** The markers of a step are a keyword, or in the old form two flags. */
    private void define(Params params) {
        StringJoiner steps = new StringJoiner(",");
        for (int at = 1; at < params.size(); ) {
            boolean flags = at + 2 < params.size() && params.is(at + 2, "0|1");
            if (at + (flags ? 4 : 3) > params.size()) {
                throw new ScpiError(-109, "Missing parameter");
            }
            FileName part = FileName.parse(params.string(at), Directory.WFM1);
            memory.peek(part);
            String markers = flags
                    ? (params.bool(at + 2) ? "M1" : "") + (params.bool(at + 3) ? "M2" : "")
                    : markers(params, at + 2);
            steps.add(Reply.quote(part.toString()) + "," + params.mask(at + 1, 65_535) + ","
                    + (markers.isEmpty() ? "NONE" : markers));
            at += flags ? 4 : 3;
        }
        memory.writeText(FileName.parse(params.string(0), Directory.SEQ), steps + "\n");
    }

    public String steps(FileName sequence) {
        return memory.text(sequence).lines().findFirst().orElse("");
    }

    /** Every waveform that a file plays, at any depth. For a file that is not a sequence, the file itself. */
    public Set<FileName> waveforms(FileName file) {
        Set<FileName> seen = new HashSet<>();
        Set<FileName> waveforms = new HashSet<>();
        for (Deque<FileName> open = new ArrayDeque<>(List.of(file)); !open.isEmpty(); ) {
            FileName next = open.pop();
            if (next.directory() != Directory.SEQ || !memory.exists(next)) {
                waveforms.add(next);
            } else if (seen.add(next)) {
                QUOTED.matcher(steps(next))
                        .results()
                        .forEach(part -> open.push(FileName.parse(part.group(1), Directory.WFM1)));
            }
        }
        return waveforms;
    }
}
