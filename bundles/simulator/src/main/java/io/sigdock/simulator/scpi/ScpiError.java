package io.sigdock.simulator.scpi;

/** An entry for the error queue. Thrown, it ends the command. */
public final class ScpiError extends RuntimeException {
    private final int code;

    public ScpiError(int code, String text) {
        super(text, null, false, false);
        this.code = code;
    }

    public static ScpiError syntax() {
        return new ScpiError(-102, "Syntax error");
    }

    public static ScpiError illegalValue() {
        return new ScpiError(-224, "Illegal parameter value");
    }

    /** A command error, which also discards the rest of its message. */
    public boolean isCommandError() {
        return code / 100 == -1;
    }

    /** The bit of the standard event register that its class sets. */
    public int eventBit() {
        return switch (code / 100) {
            case -1 -> 0x20;
            case -2 -> 0x10;
            case -4 -> 0x04;
            default -> 0x08;
        };
    }

    public String entry() {
        return (code >= 0 ? "+" : "") + code + "," + Reply.quote(String.valueOf(getMessage()));
    }
}
