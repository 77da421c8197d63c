package io.sigdock.support.link;

import java.io.ByteArrayOutputStream;

/** Separates telnet's commands from its data, a byte at a time. */
public final class TelnetCodes {
    public static final int IAC = 255;
    public static final int DONT = 254;
    public static final int DO = 253;
    public static final int WONT = 252;
    public static final int WILL = 251;

    private static final int BEGIN_OPTION = 250;
    private static final int END_OPTION = 240;
    private static final int NONE = -1;

    /** Receives DO, DONT, WILL and WONT. */
    public interface Negotiation {
        void asked(int verb, int option);
    }

    private int verb = NONE;
    private boolean escaped;
    private boolean inOption;

    /** Returns the data byte, or a negative number if this byte was part of a command. */
    public int accept(int c, Negotiation negotiation) {
        if (verb != NONE) {
            negotiation.asked(verb, c);
            verb = NONE;
            return NONE;
        }
        boolean command = escaped && c != IAC;
        escaped = !escaped && c == IAC;
        if (command) {
            verb = c >= WILL ? c : NONE;
            inOption = c == BEGIN_OPTION || (inOption && c != END_OPTION);
        }
        return command || escaped || inOption ? NONE : c;
    }

    /** Declines an offer or a request. A refusal is never answered, or the two ends would go on for ever. */
    public static void refuse(int verb, int option, ByteArrayOutputStream answers) {
        if (verb == DO || verb == WILL) {
            answers.writeBytes(new byte[] {(byte) IAC, (byte) (verb == DO ? WONT : DONT), (byte) option});
        }
    }
}
