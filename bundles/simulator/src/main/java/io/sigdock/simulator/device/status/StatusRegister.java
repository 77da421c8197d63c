package io.sigdock.simulator.device.status;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import org.jspecify.annotations.Nullable;

/** One SCPI status group: a condition, two transition filters, a latched event and its enable mask. */
public final class StatusRegister {
    private static final int ALL = 0x7FFF;

    private final @Nullable StatusRegister parent;
    private final int parentBit;
    private int condition;
    private int event;
    private int enable;
    private int rising;
    private int falling;

    StatusRegister(CommandTable table, String notation, @Nullable StatusRegister parent, int parentBit) {
        this.parent = parent;
        this.parentBit = parentBit;
        table.query(notation + ":CONDition", () -> Reply.integer(condition));
        table.query(notation + "[:EVENt]", () -> {
            int read = event;
            clear();
            return Reply.integer(read);
        });
        table.command(notation + ":ENABle", 1, 1, params -> {
            enable = params.mask(0, 0xFFFF) & ALL;
            summarise();
        });
        table.query(notation + ":ENABle", () -> Reply.integer(enable));
        table.command(notation + ":PTRansition", 1, 1, params -> rising = params.mask(0, 0xFFFF) & ALL);
        table.query(notation + ":PTRansition", () -> Reply.integer(rising));
        table.command(notation + ":NTRansition", 1, 1, params -> falling = params.mask(0, 0xFFFF) & ALL);
        table.query(notation + ":NTRansition", () -> Reply.integer(falling));
    }

    /** Presets the group. An open group enables every bit, so that each change reaches its parent. */
    void preset(boolean open) {
        rising = ALL;
        falling = open ? ALL : 0;
        enable = open ? ALL : 0;
        summarise();
    }

    public void set(int bit, boolean on) {
        int next = on ? condition | 1 << bit : condition & ~(1 << bit);
        event |= (next & ~condition & rising) | (condition & ~next & falling);
        condition = next;
        summarise();
    }

    void clear() {
        event = 0;
        summarise();
    }

    boolean summary() {
        return (event & enable) != 0;
    }

    private void summarise() {
        if (parent != null) {
            parent.set(parentBit, summary());
        }
    }
}
