package io.sigdock.files.ftp;

import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.KeepAlive;
import java.io.IOException;
import java.time.Duration;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPConnectionClosedException;

/** An FTP client that can wait while the server stores a file. It is a subclass to reach the control socket. */
final class StoringFtpClient extends FTPClient {
    /** Returns once the server has closed the file that it was sent, and tells whether it accepted the file. */
    boolean awaitStored(Duration storing, Duration ordinary) throws IOException {
        setKeepAlive(true);
        setSoTimeout(Deadline.millis(storing));
        try (KeepAlive probing = KeepAlive.tighten(_socket_, ordinary)) {
            boolean accepted = completePendingCommand();
            if (accepted) {
                awaitNextCommand();
            }
            return accepted;
        } finally {
            setSoTimeout(Deadline.millis(ordinary));
        }
    }

    /** VxWorks sends 226 before it closes the file, and reads the next command only after that. Any reply will do. */
    private void awaitNextCommand() throws IOException {
        try {
            noop();
        } catch (FTPConnectionClosedException ignored) {
            // A server that hangs up has finished too.
        }
    }
}
