package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.lxi.EventPort;
import io.sigdock.simulator.lxi.Packet;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.simulator.server.TcpServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Outgoing events, LAN triggers and the event log. Every call holds the device's lock. */
public final class LxiEvents {
    private static final String OUTPUT = ":LXI:EVENt:OUTPut:LAN";
    private static final String TRIGGER = ":TRIGger[:SEQuence]:LXI:LAN";
    private static final List<String> SOURCES =
            List.of("WaitingForTrigger", "OperationComplete", "Sweeping", "Settling");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "MM/dd/uuuu,HH:mm:ss.SSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final int MAX_LOG = 10_000;

    private static final class Line {
        String source = "";
        String destination = "ALL";
        boolean sends;
        boolean triggers;
        String detection = "RISE";
        boolean lastHeard;
    }

    private final Map<String, Line> lines = new LinkedHashMap<>();
    private final Map<String, Boolean> senses = new HashMap<>(Map.of("OperationComplete", true));
    private final Deque<String> log = new ArrayDeque<>();
    private final SweepRun sweep;
    private final LxiClock clock;
    private final Consumer<Runnable> underLock;
    private final SettingRegistry.Value<BigDecimal> domain;
    private final SettingRegistry.Value<Boolean> logging;
    private @Nullable EventPort port;
    private int sequence;
    private int untilDrop;

    public LxiEvents(CommandTable table, SettingRegistry lasting, SweepRun sweep, Consumer<Runnable> underLock) {
        this.sweep = sweep;
        this.underLock = underLock;
        clock = new LxiClock(table, lasting, underLock, () -> {
            note("Alarm", "ALARM0", true, "");
            sweep.trigger("ALAR"::equals);
        });
        IntStream.range(0, 8).forEach(n -> lines.put("LAN" + n, new Line()));
        SOURCES.forEach(source -> lines.computeIfAbsent(source, unused -> new Line()).source = source);
        domain = lasting.number(":LXI:EVENt:DOMain", Units.COUNT, 0, 255, 1, 0);
        logging = lasting.toggle(":LXI:EVENt:LOG:ENABle", true);
    }

    public void define(CommandTable table) {
        table.command(OUTPUT + ":DISable:ALL", () -> {
            lines.values().forEach(line -> line.sends = false);
            Optional.ofNullable(port).ifPresent(EventPort::hangUp);
        });
        table.command(OUTPUT + ":ENABled", 2, 2, params -> line(params).sends = params.bool(1));
        table.query(OUTPUT + ":ENABled", 1, 1, params -> Reply.of(line(params).sends ? "1" : "0"));
        table.command(
                OUTPUT + ":SOURce",
                2,
                2,
                params -> line(params).source = SOURCES.stream()
                        .filter(params.string(1)::equals)
                        .findFirst()
                        .orElseThrow(ScpiError::illegalValue));
        table.command(OUTPUT + ":DESTination", 2, 2, params -> line(params).destination = params.string(1));
        table.command(
                OUTPUT + ":DRIVe",
                2,
                2,
                params -> line(params).sends &=
                        !params.choice(1, List.of("NORMal", "OFF")).equals("OFF"));
        table.command(TRIGGER + ":DISable:ALL", () -> lines.values().forEach(line -> line.triggers = false));
        table.command(TRIGGER + ":ENABled", 2, 2, params -> line(params).triggers = params.bool(1));
        table.command(
                TRIGGER + ":DETection",
                2,
                2,
                params -> line(params).detection = params.choice(1, List.of("RISE", "FALL")));
        table.query(":LXI:EVENt:LOG:COUNt", () -> Reply.integer(log.size()));
        table.query(":LXI:EVENt:LOG[:NEXT]", () -> Reply.quote(Objects.requireNonNullElse(log.poll(), "No Event")));
        table.command(":LXI:EVENt:LOG:CLEar", log::clear);
        table.command(":SIMulate:EVENt:DROP", 1, 1, params -> untilDrop = params.mask(0, 1_000_000));
        table.query(":SIMulate:EVENt:ADDRess", () -> {
            try {
                return Reply.quote(open(InetAddress.getLoopbackAddress(), false).directAddress());
            } catch (IOException e) {
                throw new ScpiError(-300, "Device-specific error;" + e.getMessage());
            }
        });
    }

    private Line line(Params params) {
        return Optional.ofNullable(lines.get(params.string(0))).orElseThrow(ScpiError::illegalValue);
    }

    public EventPort open(InetAddress host, boolean standard) throws IOException {
        port = port != null
                ? port
                : new EventPort(host, standard, (packet, sender) -> underLock.accept(() -> receive(packet, sender)));
        return port;
    }

    private void receive(Packet packet, String sender) {
        Line line = lines.get(packet.name());
        if (line == null || packet.domain() != domain.get().intValue()) {
            return;
        }
        // An unchanged value means that an edge was missed, so both detectors fire.
        boolean fires =
                packet.stateless() || packet.high() == line.lastHeard || packet.high() == line.detection.equals("RISE");
        line.lastHeard = packet.high();
        if (line.triggers) {
            note("LAN Input", packet.name(), packet.high(), sender);
            if (fires) {
                clock.at(packet.stamp(), () -> sweep.trigger("LAN"::equals));
            }
        }
    }

    /** Sends an event for each line that has changed since the last call. */
    public void settle() {
        for (String source : SOURCES) {
            boolean sense = sweep.senses(source);
            if (!Objects.equals(sense, senses.getOrDefault(source, false))) {
                senses.put(source, sense);
                note("Instrument", source, sense, "");
                lines.forEach((name, line) -> {
                    if (line.sends && line.source.equals(source)) {
                        send(name, line, sense);
                    }
                });
            }
        }
    }

    private void send(String name, Line line, boolean high) {
        Packet packet = new Packet(domain.get().intValue(), name, ++sequence, clock.now(), high, false);
        boolean dropped = high && untilDrop > 0 && --untilDrop == 0;
        note(
                dropped || port == null || port.send(packet, line.destination) ? "LAN Output" : "Error",
                name,
                high,
                line.destination.replace(',', ' '));
    }

    private void note(String kind, String name, boolean high, String detail) {
        if (logging.get()) {
            log.add(String.join(
                    ",", STAMP.format(Instant.now()), kind, name, high ? "Rise" : "Fall", "", "", detail, ""));
            if (log.size() > MAX_LOG) {
                log.remove();
            }
        }
    }

    public void close() {
        clock.stop();
        TcpServer.closeQuietly(port);
    }
}
