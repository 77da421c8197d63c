package io.sigdock.files.ftp;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.NativeCallThread;
import io.sigdock.support.scpi.SlowOperation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPReply;

/** Transfers with nothing but RFC 959's commands, which is all that an old server knows. */
record FtpChannel(StoringFtpClient client, Duration timeout) implements FileRoute.Channel {
    private static final int PART_BYTES = 64 * 1024;

    void connect(String host, int port, boolean active) throws IOException {
        client.connect(host, port);
        client.setTcpNoDelay(true);
        require(FTPReply.isPositiveCompletion(client.getReplyCode()));
        if (!active) {
            client.enterLocalPassiveMode();
        }
    }

    /** Without a name it tries a blank one, as the guide says, and then the anonymous one. */
    void logIn(Optional<String> user, String password) throws IOException {
        if (!(user.orElse("") + password).matches("\\P{Cntrl}*")) {
            throw new IOException("the name or the password holds a control character");
        }
        require(client.login(user.orElse(""), password) || (user.isEmpty() && client.login("anonymous", "sigdock@")));
        require(client.setFileType(FTP.BINARY_FILE_TYPE));
    }

    private void require(boolean accepted) throws IOException {
        if (!accepted) {
            throw new IOException("the server answered " + reply());
        }
    }

    private String reply() {
        return MessageText.excerpt(client.getReplyString().strip());
    }

    @Override
    public void write(RemoteFile file, InputStream data) throws IOException {
        OutputStream out = client.storeFileStream(file.path());
        if (out == null) {
            throw refused(file);
        }
        // A socket's write has no timeout of its own.
        NativeCallThread worker = new NativeCallThread("ftp");
        long bytes = 0;
        try {
            for (byte[] part = data.readNBytes(PART_BYTES); part.length > 0; part = data.readNBytes(PART_BYTES)) {
                byte[] next = part;
                bytes += part.length;
                worker.call(timeout, () -> {
                    out.write(next);
                    out.flush();
                    return true;
                });
            }
        } catch (SigdockException e) {
            // The server stores the part that it got. Only after its reply can the caller delete that.
            out.close();
            client.completePendingCommand();
            throw e;
        } finally {
            out.close();
            worker.close(() -> {});
        }
        finish(file, SlowOperation.timeout(timeout, bytes));
    }

    @Override
    public void read(RemoteFile file, OutputStream data) throws IOException {
        try (InputStream in = client.retrieveFileStream(file.path())) {
            if (in == null) {
                throw refused(file);
            }
            byte[] part = new byte[PART_BYTES];
            for (int count = in.read(part); count >= 0; count = in.read(part)) {
                data.write(part, 0, count);
            }
        }
        if (!client.completePendingCommand()) {
            throw new IOException("the server answered " + reply());
        }
    }

    /** Waits for the server's reply, which alone shows that the file is ready for SCPI. */
    private void finish(RemoteFile file, Duration storing) throws IOException {
        try {
            if (!client.awaitStored(storing, timeout)) {
                throw refused(file);
            }
        } catch (SocketTimeoutException e) {
            throw new IOException("the FTP server did not finish storing it within " + Durations.format(storing), e);
        }
    }

    private InstrumentException refused(RemoteFile file) {
        boolean noDataLink =
                client.getReplyCode() == FTPReply.CANNOT_OPEN_DATA_CONNECTION || client.getReplyCode() / 10 == 50;
        return new InstrumentException("The FTP server refused " + file + " with " + reply() + "."
                + (noDataLink ? " Try the other mode, --via 'ftp?active' or --via ftp." : ""));
    }

    @Override
    public void close() throws IOException {
        try {
            if (client.isConnected()) {
                client.logout();
            }
        } catch (IOException ignored) {
            // It is gone already.
        } finally {
            client.disconnect();
        }
    }
}
