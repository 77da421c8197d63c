package io.sigdock.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import io.sigdock.api.Address;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * Starts jSerialComm in a private folder. By itself it would unpack its native library into a folder that all users can
 * write, and empty that folder through symbolic links.
 */
final class SerialLibrary {
    // jSerialComm appends this to "$TMPDIR/jSerialComm/", and has no other setting for its folder.
    private static final String SUBFOLDER = "fazecast.jSerialComm.appid";

    private static volatile boolean loaded;

    private SerialLibrary() {}

    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    static void load() throws IOException {
        if (loaded) {
            return;
        }
        // The property belongs to the whole process, and so does this class of the API.
        synchronized (Address.class) {
            Path shared = new File(System.getProperty("java.io.tmpdir"), "jSerialComm")
                    .getCanonicalFile()
                    .toPath();
            Path own = privateFolder().toRealPath().resolve("jSerialComm");
            String before = System.setProperty(SUBFOLDER, shared.relativize(own).toString());
            try {
                SerialPort.getVersion();
                loaded = true;
            } finally {
                if (before == null) {
                    System.clearProperty(SUBFOLDER);
                } else {
                    System.setProperty(SUBFOLDER, before);
                }
            }
        }
    }

    /** A bundle's data lies in the launcher's temporary folder, which only this user can open. */
    private static Path privateFolder() throws IOException {
        Bundle library = FrameworkUtil.getBundle(SerialPort.class);
        File data = library == null ? null : library.getDataFile("native");
        return data == null ? Files.createTempDirectory("sigdock-serial-") : Files.createDirectories(data.toPath());
    }
}
