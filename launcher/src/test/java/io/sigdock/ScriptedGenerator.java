package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Just enough of an N5182A to play on, with a hook for any fault. It shares no code with core or the simulator. */
final class ScriptedGenerator implements AutoCloseable {
    /** Takes the place of a command or a query. Returns the answer, or null for none. */
    interface Reaction {
        String react(ScriptedPeer.Client client) throws Exception;
    }

    /** Each setting by its header, and each fixed answer by its query without the question mark. */
    final Map<String, String> state = new ConcurrentHashMap<>();

    final Map<String, byte[]> files = new ConcurrentHashMap<>();
    final List<String> commands = new CopyOnWriteArrayList<>();
    final Queue<String> errors = new ConcurrentLinkedQueue<>();
    final AtomicInteger roundTrips = new AtomicInteger();
    final ScriptedPeer peer;
    private final Map<String, Work> preludes = new ConcurrentHashMap<>();
    private final NavigableMap<String, Reaction> reactions = new ConcurrentSkipListMap<>();

    ScriptedGenerator() {
        """
        *IDN=Agilent Technologies, N5182A, MY1, A.01.86
        *OPT=506,654
        :FREQ=+1.0E+009
        :FREQ MIN=1E5
        :FREQ MAX=6E9
        :FREQ:MODE=CW
        :POW=-50
        :POW MIN=-144
        :POW MAX=13
        :POW:MODE=FIX
        :UNIT:POW=DBM
        :OUTP=0
        :OUTP:MOD=1
        :FREQ:OFFS=0
        :FREQ:MULT=1
        :FREQ:REF:STAT=0
        :POW:OFFS=0
        :POW:REF:STAT=0
        :POW:ALC=1
        :POW:ALC:SOUR=INT
        :POW:ATT:AUTO=1
        :CORR:STAT=0
        :TRIG:SOUR=IMM
        :LIST:TRIG:SOUR=IMM
        :SWE:SPAC=LIN
        :DM:STAT=0
        :DM:SOUR=INT
        :DM:POL=NORM
        :DM:IQAD:STAT=0
        :DM:INT:EQU:FILT:STAT=0
        :STAT:QUES:POW:COND=0
        :STAT:QUES:FREQ:COND=0
        :RAD:ARB:STAT=0
        :RAD:ARB:WAV=""
        :RAD:ARB:TRIG:TYPE=CONT
        :RAD:ARB:TRIG:TYPE:CONT=FREE
        :RAD:ARB:BAS:FREQ:OFFS=0
        :RAD:ARB:SCL:RATE MIN=100
        :RAD:ARB:SCL:RATE MAX=125E6
        """.lines().forEach(line -> state.put(line.split("=")[0], line.split("=")[1]));
        try {
            peer = new ScriptedPeer(this::serve);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String address() {
        return peer.address();
    }

    void on(String start, Reaction reaction) {
        reactions.put(start, reaction);
    }

    interface Work {
        void run() throws Exception;
    }

    /** Does something, such as taking time, before the usual handling. */
    void before(String start, Work work) {
        preludes.put(start, work);
    }

    /** Queues an error in place of carrying something out. */
    void reject(String start, String error) {
        on(start, client -> {
            errors.add(error);
            return null;
        });
    }

    /** The samples of a stored waveform, as big-endian 16-bit integers. */
    int[] counts(String name) {
        byte[] data = files.get(name);
        return IntStream.range(0, data.length / 2)
                .map(n -> data[2 * n] << 8 | data[2 * n + 1] & 0xFF)
                .toArray();
    }

    private void serve(ScriptedPeer.Client client) throws Exception {
        while (true) {
            List<String> answers = new ArrayList<>();
            for (String unit : client.readLine().split(";")) {
                String answer = unit.isEmpty() ? null : take(unit, client);
                if (answer != null) {
                    answers.add(answer);
                } else if (unit.contains("?")) {
                    break;
                }
            }
            if (!answers.isEmpty()) {
                roundTrips.incrementAndGet();
                client.write(String.join(";", answers) + "\n");
            }
        }
    }

    private String take(String unit, ScriptedPeer.Client client) throws Exception {
        if (!unit.contains("?")) {
            commands.add(unit);
        }
        for (Map.Entry<String, Work> prelude : preludes.entrySet()) {
            if (unit.startsWith(prelude.getKey())) {
                prelude.getValue().run();
            }
        }
        // The longest start that fits comes first.
        for (Map.Entry<String, Reaction> reaction : reactions.descendingMap().entrySet()) {
            if (unit.startsWith(reaction.getKey())) {
                return reaction.getValue().react(client);
            }
        }
        if (unit.contains("?")) {
            return answer(unit);
        }
        if (unit.startsWith(":MEM:DATA")) {
            int length = Integer.parseInt(unit.substring(unit.indexOf('#') + 2));
            byte[] data = client.in().readNBytes(length);
            if (data.length == length) {
                files.put(name(unit), data);
            }
        } else if (unit.startsWith(":MEM:COPY")) {
            files.put(name(unit.substring(unit.indexOf(','))), files.get(name(unit)));
        } else if (unit.startsWith(":MEM:DEL")) {
            files.remove(name(unit));
        } else {
            String[] parts = (unit.replace(" DBM", "") + " ").split(" ", 2);
            state.put(parts[0], parts[1].strip().replaceAll("^ON$", "1").replaceAll("^OFF$", "0"));
        }
        return null;
    }

    private String answer(String query) {
        if (query.equals(":SYST:ERR?")) {
            return Objects.requireNonNullElse(errors.poll(), "+0,\"No error\"");
        }
        if (query.startsWith(":MMEM:CAT?")) {
            return "0,40000000"
                    + files.entrySet().stream()
                            .map(file -> ",\"" + file.getKey() + ",WFM1," + file.getValue().length + "\"")
                            .collect(Collectors.joining());
        }
        if (query.startsWith(":MEM:DATA?")) {
            byte[] data = files.get(name(query));
            return String.format(Locale.ROOT, "#9%09d", data.length) + new String(data, ISO_8859_1);
        }
        String value = state.get(query.replace("?", ""));
        if (value == null) {
            errors.add("-113,\"Undefined header\"");
        }
        return value;
    }

    static String name(String unit) {
        return unit.split("\"")[1].replace("WFM1:", "");
    }

    @Override
    public void close() throws IOException {
        peer.close();
    }
}
