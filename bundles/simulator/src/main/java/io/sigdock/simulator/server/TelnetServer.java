package io.sigdock.simulator.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.scpi.ScpiSession;
import io.sigdock.support.link.TelnetCodes;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;

/** One telnet session: a banner, a prompt, and an echo for the clients that want one. */
public final class TelnetServer {
    private static final String PROMPT = "SCPI> ";
    private static final int ECHO = 1;
    private static final int SUPPRESS_GO_AHEAD = 3;
    private static final int CONTROL_D = 4;
    private static final int DELETE = 0x7F;
    private static final int MAX_LINE = 1 << 20;

    private final Device device;
    private final Socket client;
    private final OutputStream out;
    private final TelnetCodes codes = new TelnetCodes();
    private final ByteArrayOutputStream refusals = new ByteArrayOutputStream();
    private final StringBuilder line = new StringBuilder();
    private boolean echoing;

    public TelnetServer(Device device, Socket client) throws IOException {
        this.device = device;
        this.client = client;
        this.out = new BufferedOutputStream(client.getOutputStream());
    }

    public void serve() throws IOException {
        for (int option : List.of(ECHO, SUPPRESS_GO_AHEAD)) {
            out.write(new byte[] {(byte) TelnetCodes.IAC, (byte) TelnetCodes.WILL, (byte) option});
        }
        print("Simulated " + device.identity().model() + "\n\n" + PROMPT);
        InputStream in = new BufferedInputStream(client.getInputStream());
        try (ScpiSession session = new ScpiSession(device, this::print)) {
            for (int last = 0; last != CONTROL_D && line.length() <= MAX_LINE; ) {
                if (in.available() == 0) {
                    refusals.writeTo(out);
                    refusals.reset();
                    out.flush();
                }
                int next = in.read();
                int c = next < 0 ? CONTROL_D : codes.accept(next, this::negotiate);
                if (c > 0 && !(c == '\n' && last == '\r')) {
                    type(c, session);
                }
                last = c < 0 ? last : c;
            }
            out.flush();
        }
    }

    private void negotiate(int verb, int option) {
        if (option == ECHO && (verb == TelnetCodes.DO || verb == TelnetCodes.DONT)) {
            echoing = verb == TelnetCodes.DO;
        } else if (option != SUPPRESS_GO_AHEAD || verb != TelnetCodes.DO) {
            TelnetCodes.refuse(verb, option, refusals);
        }
    }

    private void type(int c, ScpiSession session) throws IOException {
        if (c == '\r' || c == '\n') {
            echo("\n");
            session.acceptAll(ISO_8859_1.encode(line + "\n"), client::isClosed);
            session.close();
            line.setLength(0);
            print(PROMPT);
        } else if (c == '\b' || c == DELETE) {
            echo(line.isEmpty() ? "" : "\b \b");
            line.setLength(Math.max(0, line.length() - 1));
        } else if (c != CONTROL_D) {
            line.append((char) c);
            echo(String.valueOf((char) c));
        }
    }

    private void echo(String text) throws IOException {
        print(echoing ? text : "");
    }

    private void print(String text) throws IOException {
        print(new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
    }

    private void print(InputStream text) throws IOException {
        try (InputStream in = new BufferedInputStream(text, 256)) {
            for (int c = in.read(); c >= 0; c = in.read()) {
                if (c == '\n' || c == TelnetCodes.IAC) {
                    out.write(c == '\n' ? '\r' : c);
                }
                out.write(c);
            }
        }
    }
}
