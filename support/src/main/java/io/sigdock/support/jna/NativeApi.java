package io.sigdock.support.jna;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** A C library, called by name. JNA's mapped interfaces would keep the calling bundle's classes loaded. */
public final class NativeApi {
    private static final int CONVENTION =
            Platform.isWindows() && !Platform.is64Bit() ? Function.ALT_CONVENTION : Function.C_CONVENTION;

    private final NativeLibrary library;

    private NativeApi(NativeLibrary library) {
        this.library = library;
    }

    /**
     * Loads the library that the user has named for this kind, or else the first of the usual ones.
     *
     * @param proof a function that the right library has
     * @param remedy what to install
     */
    public static NativeApi load(String kind, List<String> usual, String proof, String remedy) throws IOException {
        String variable = "SIGDOCK_" + kind.toUpperCase(Locale.ROOT) + "_LIBRARY";
        String chosen = System.getProperty("sigdock." + kind + ".library", System.getenv(variable));
        List<String> names = chosen == null || chosen.isEmpty() ? usual : List.of(chosen);
        try {
            Native.getNativeSize(long.class);
        } catch (LinkageError e) {
            throw new IOException(
                    "JNA cannot start (" + MessageText.reason(e)
                            + "). Point the property jna.tmpdir at a folder where programs may run",
                    e);
        }
        for (String name : names) {
            try {
                NativeLibrary library = NativeLibrary.getInstance(name);
                library.getFunction(proof, CONVENTION);
                return new NativeApi(library);
            } catch (UnsatisfiedLinkError ignored) {
                // Try the next name.
            }
        }
        throw new IOException("no " + kind.toUpperCase(Locale.ROOT) + " library for this "
                + Byte.SIZE * Native.POINTER_SIZE + "-bit Java was found as " + String.join(", ", names) + ". " + remedy
                + ", or name the library in " + variable);
    }

    /** Calls a function that returns an int. Arrays stand for pointers. */
    public int call(String function, Object... arguments) {
        return library.getFunction(function, CONVENTION).invokeInt(arguments);
    }

    /** An argument as wide as a pointer, such as a {@code size_t}. */
    public static Object word(long value) {
        return Native.POINTER_SIZE == Long.BYTES ? (Object) value : (Object) (int) value;
    }

    /** The {@code errno} that this thread's last call left. */
    public static int errno() {
        return Native.getLastError();
    }

    public static String text(byte[] terminated) {
        return Native.toString(terminated);
    }
}
