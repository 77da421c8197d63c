package io.sigdock.api.status;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A node of the register tree. Parents come before their children. */
public enum Group {
    STATUS_BYTE("", null, 0),
    STANDARD_EVENT("", STATUS_BYTE, 5),
    OPERATION(":STATus:OPERation", STATUS_BYTE, 7),
    BASEBAND(":STATus:OPERation:BASeband", OPERATION, 10),
    QUESTIONABLE(":STATus:QUEStionable", STATUS_BYTE, 3),
    POWER(":STATus:QUEStionable:POWer", QUESTIONABLE, 3),
    FREQUENCY(":STATus:QUEStionable:FREQuency", QUESTIONABLE, 5),
    MODULATION(":STATus:QUEStionable:MODulation", QUESTIONABLE, 7),
    CALIBRATION(":STATus:QUEStionable:CALibration", QUESTIONABLE, 8),
    BERT(":STATus:QUEStionable:BERT", QUESTIONABLE, 12);

    private final String header;
    private final @Nullable Group parent;
    private final int parentBit;

    Group(String header, @Nullable Group parent, int parentBit) {
        this.header = header;
        this.parent = parent;
        this.parentBit = parentBit;
    }

    /** The header of one of its registers, without a question mark; nothing if it has no such register. */
    public Optional<String> header(Part part) {
        return Optional.ofNullable(
                switch (this) {
                    case STATUS_BYTE ->
                        Map.of(Part.CONDITION, "*STB", Part.ENABLE, "*SRE").get(part);
                    case STANDARD_EVENT ->
                        Map.of(Part.EVENT, "*ESR", Part.ENABLE, "*ESE").get(part);
                    default -> header + ":" + part.mnemonic();
                });
    }

    public Optional<Group> parent() {
        return Optional.ofNullable(parent);
    }

    /** The parent's bit that summarizes this group. */
    public int parentBit() {
        return parentBit;
    }

    /** Its path from the status byte: {@code STB 3 > QUES 3 > QUES:POW}. */
    public String path() {
        String own =
                this == STATUS_BYTE ? "STB" : this == STANDARD_EVENT ? "ESR" : header.replaceAll("^:STATus:|[a-z]", "");
        return parent == null ? own : parent.path() + " " + parentBit + " > " + own;
    }
}
