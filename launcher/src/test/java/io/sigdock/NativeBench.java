package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.bus.BusOperation;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A transport whose real JNA calls land in a small C library. Its profile has no finder that uses the network. */
abstract class NativeBench extends TransportBench {
    private final String kind;
    private final String address;

    NativeBench(String kind, String address, BusOperation... lacks) {
        super(kind, lacks);
        this.kind = kind;
        this.address = address;
    }

    @Override
    String setUp() throws Exception {
        useFakeLibrary(kind);
        return address;
    }

    @Override
    void assertFelt(Set<BusOperation> operations) throws IOException {
        assertLogged(operations);
    }

    @Test
    void discoveryListsIt() {
        assertThat(Outcome.of(dock, "discover").succeeded().out()).containsPattern("N5182A +SIMULATED +" + address);
    }

    @Test
    void aMissingLibraryIsNamedWithItsRemedy() {
        String property = "sigdock." + kind + ".library";
        String present =
                System.setProperty(property, folder.resolve("absent.so").toString());
        try {
            Outcome.of(dock, "idn", target)
                    .failed(3, "absent.so", "SIGDOCK_" + kind.toUpperCase(Locale.ROOT) + "_LIBRARY");
        } finally {
            System.setProperty(property, present);
        }
    }
}
