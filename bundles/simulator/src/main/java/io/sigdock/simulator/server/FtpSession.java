package io.sigdock.simulator.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.simulator.device.memory.FtpFileSystem;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.ScpiError;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One session of an FTP server like the real generators'. It accepts any login, and has no EPSV, SIZE or MLSD. */
public final class FtpSession {
    private static final int MAX_LINE_LENGTH = 1000;
    private static final int PATIENCE_MILLIS = 30_000;

    private final FtpFileSystem fileSystem;
    private final Socket client;
    private String directory = "/user/";
    private boolean binary;
    private @Nullable ServerSocket passive;
    private int activePort;

    private interface Transfer {
        void over(Socket data) throws IOException;
    }

    public FtpSession(FtpFileSystem fileSystem, Socket client) {
        this.fileSystem = fileSystem;
        this.client = client;
    }

    public void serve() throws IOException {
        InputStream in = new BufferedInputStream(client.getInputStream());
        try {
            reply("220 Simulated generator ready.");
            for (String line = readLine(in); line != null; line = readLine(in)) {
                String[] words = (line + " ").split(" ", 2);
                String answer = attempt(words[0].toUpperCase(Locale.ROOT), words[1].strip());
                reply(answer);
                if (answer.startsWith("221")) {
                    return;
                }
            }
        } finally {
            TcpServer.closeQuietly(passive);
        }
    }

    private static @Nullable String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0 || line.length() == MAX_LINE_LENGTH) {
                return null;
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }

    private void reply(String line) throws IOException {
        client.getOutputStream().write((line + "\r\n").getBytes(ISO_8859_1));
    }

    private String attempt(String verb, String argument) {
        try {
            return execute(verb, argument);
        } catch (ScpiError e) {
            return "550 " + e.getMessage();
        } catch (IOException e) {
            return "426 The data connection failed.";
        }
    }

    private String execute(String verb, String argument) throws IOException {
        return switch (verb) {
            case "USER" -> "331 Password required.";
            case "PASS" -> "230 Logged in.";
            case "QUIT" -> "221 Goodbye.";
            case "NOOP", "MODE", "STRU" -> "200 OK.";
            case "PWD" -> "257 \"" + directory.replaceFirst("(?<=.)/$", "") + "\"";
            case "CWD", "CDUP" -> change(verb.equals("CWD") ? argument : "..");
            case "TYPE" -> type(argument);
            case "PASV" -> listen();
            case "PORT" -> port(argument);
            case "LIST", "NLST" -> list(argument.startsWith("-") ? "" : argument, verb.equals("LIST"));
            case "STOR", "RETR" ->
                !binary
                        ? "504 Use binary mode."
                        : verb.equals("STOR") ? store(path(argument)) : retrieve(path(argument));
            case "DELE" -> {
                fileSystem.delete(path(argument));
                yield "250 Deleted.";
            }
            default -> "500 Command not understood.";
        };
    }

    private String path(String argument) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (argument.startsWith("/") ? argument : directory + argument).split("/", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return "/" + String.join("/", parts);
    }

    private String folder(String argument) {
        return (path(argument) + "/").replace("//", "/");
    }

    private String change(String argument) {
        if (fileSystem.list(folder(argument)).isEmpty()) {
            return "550 No such directory.";
        }
        directory = folder(argument);
        return "250 OK.";
    }

    private String type(String argument) {
        binary = argument.equalsIgnoreCase("I");
        return "200 Type set.";
    }

    private String listen() throws IOException {
        TcpServer.closeQuietly(passive);
        passive = new ServerSocket(0, 1, client.getLocalAddress());
        passive.setSoTimeout(PATIENCE_MILLIS);
        return "227 Entering Passive Mode ("
                + client.getLocalAddress().getHostAddress().replace('.', ',') + "," + passive.getLocalPort() / 256 + ","
                + passive.getLocalPort() % 256 + ")";
    }

    /** It connects only to the client itself. */
    private String port(String argument) {
        Matcher port = Pattern.compile(
                        client.getInetAddress().getHostAddress().replace('.', ',') + ",(\\d{1,3}),(\\d{1,3})")
                .matcher(argument);
        activePort = port.matches() ? Integer.parseInt(port.group(1)) * 256 + Integer.parseInt(port.group(2)) : 0;
        TcpServer.closeQuietly(passive);
        passive = null;
        return activePort > 0 && activePort <= 65_535 ? "200 PORT set." : "501 Give your own address.";
    }

    private String transfer(Transfer transfer) throws IOException {
        if (passive == null && (activePort < 1 || activePort > 65_535)) {
            return "425 Use PORT or PASV first.";
        }
        reply("150 Opening the data connection.");
        try (Socket data = passive != null ? passive.accept() : new Socket(client.getInetAddress(), activePort)) {
            data.setSoTimeout(PATIENCE_MILLIS);
            transfer.over(data);
        }
        return "226 Transfer complete.";
    }

    private String list(String argument, boolean inFull) throws IOException {
        Optional<Map<String, Long>> entries = fileSystem.list(folder(argument));
        return entries.isEmpty()
                ? "550 No such directory."
                : transfer(data -> data.getOutputStream()
                        .write(entries.get().entrySet().stream()
                                .map(entry -> (inFull
                                                ? String.format(
                                                        Locale.ROOT,
                                                        "%srwxrwxrwx 1 0 0 %10d Jan  1  2010 ",
                                                        entry.getValue() < 0 ? "d" : "-",
                                                        Math.max(0, entry.getValue()))
                                                : "")
                                        + entry.getKey() + "\r\n")
                                .collect(Collectors.joining())
                                .getBytes(ISO_8859_1)));
    }

    private String store(String path) throws IOException {
        return transfer(data -> {
            BlockData file = BlockData.written(
                    out -> fileSystem.paced(data.getInputStream()).transferTo(out));
            try {
                fileSystem.write(path, file);
            } finally {
                file.release();
            }
        });
    }

    private String retrieve(String path) throws IOException {
        BlockData file = fileSystem.read(path);
        try {
            return transfer(data -> fileSystem.paced(file.open()).transferTo(data.getOutputStream()));
        } finally {
            file.release();
        }
    }
}
