package io.sigdock.simulator.device.status;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The error queue, the status groups, the status byte, and the service requests that follow from them. */
public final class StatusSystem {
    public static final int MESSAGE_AVAILABLE = 0x10;

    private static final int QUEUE_LENGTH = 30;
    private static final int OPERATION_COMPLETE = 0x01;
    private static final int POWER_ON = 0x80;
    private static final int ERROR_WAITING = 0x04;
    private static final int QUESTIONABLE_SUMMARY = 0x08;
    private static final int EVENT_SUMMARY = 0x20;
    private static final int SERVICE_REQUEST = 0x40;
    private static final int OPERATION_SUMMARY = 0x80;

    private final Deque<ScpiError> errors = new ArrayDeque<>();
    /** Parents before their children. */
    private final Map<String, StatusRegister> groups = new LinkedHashMap<>();

    private final CommandTable table;
    private final Runnable onRequest;
    private int events = POWER_ON;
    private int eventEnable;
    private int requestEnable;
    private int reasonsSeen;
    private boolean requesting;
    private boolean completionAwaited;

    public StatusSystem(CommandTable table, Runnable onRequest) {
        this.table = table;
        this.onRequest = onRequest;
        groups.put("OPER", new StatusRegister(table, ":STATus:OPERation", null, 0));
        groups.put("QUES", new StatusRegister(table, ":STATus:QUEStionable", null, 0));
        table.query(
                ":SYSTem:ERRor[:NEXT]",
                () -> errors.isEmpty() ? "+0,\"No error\"" : errors.remove().entry());
        table.command("*CLS", this::clear);
        table.query("*ESR", () -> {
            int read = events;
            events = 0;
            return Reply.integer(read);
        });
        table.command("*ESE", 1, 1, params -> eventEnable = params.mask(0, 0xFF));
        table.query("*ESE", () -> Reply.integer(eventEnable));
        table.command("*SRE", 1, 1, params -> requestEnable = params.mask(0, 0xFF) & ~SERVICE_REQUEST);
        table.query("*SRE", () -> Reply.integer(requestEnable));
        table.query("*STB", () -> Reply.integer(statusByte()));
        table.command("*OPC", () -> completionAwaited = true);
        table.query("*OPC", () -> "1");
        table.command("*WAI", () -> {});
        table.command(":STATus:PRESet", this::preset);
        preset();
    }

    /** A group whose summary is a bit of its parent's. */
    public void addGroup(String name, String notation, String parent, int bit) {
        groups.put(name, new StatusRegister(table, notation, group(parent), bit));
        preset();
    }

    /** By the short form of its last mnemonic. */
    public StatusRegister group(String name) {
        return Optional.ofNullable(groups.get(name)).orElseThrow(() -> new ScpiError(-241, "Hardware missing"));
    }

    private void preset() {
        groups.forEach(
                (name, group) -> group.preset(!Set.of("OPER", "BAS", "QUES").contains(name)));
    }

    private void clear() {
        errors.clear();
        events = 0;
        completionAwaited = false;
        // Twice, because a child's falling summary can latch in its parent.
        groups.values().forEach(StatusRegister::clear);
        groups.values().forEach(StatusRegister::clear);
    }

    public void report(ScpiError error) {
        events |= error.eventBit();
        if (errors.size() < QUEUE_LENGTH) {
            errors.add(error);
        } else {
            errors.removeLast();
            errors.add(new ScpiError(-350, "Queue overflow"));
        }
    }

    /** Called after anything may have changed. Each new reason raises a request. */
    public void settle(boolean busy) {
        if (completionAwaited && !busy) {
            completionAwaited = false;
            events |= OPERATION_COMPLETE;
        }
        int reasons = summaries() & requestEnable;
        requesting &= reasons != 0 || (requestEnable & MESSAGE_AVAILABLE) != 0;
        if ((reasons & ~reasonsSeen) != 0) {
            request();
        }
        reasonsSeen = reasons;
    }

    public void replyQueued() {
        if ((requestEnable & MESSAGE_AVAILABLE) != 0) {
            request();
        }
    }

    private void request() {
        requesting = true;
        onRequest.run();
    }

    public int statusByte() {
        return summaries() | ((summaries() & requestEnable) == 0 ? 0 : SERVICE_REQUEST);
    }

    public int serialPoll() {
        int status = summaries() | (requesting ? SERVICE_REQUEST : 0);
        requesting = false;
        return status;
    }

    private int summaries() {
        return (errors.isEmpty() ? 0 : ERROR_WAITING)
                | (group("QUES").summary() ? QUESTIONABLE_SUMMARY : 0)
                | ((events & eventEnable) == 0 ? 0 : EVENT_SUMMARY)
                | (group("OPER").summary() ? OPERATION_SUMMARY : 0);
    }
}
