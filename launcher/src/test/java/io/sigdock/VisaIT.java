package io.sigdock;

import org.junit.jupiter.api.Test;

class VisaIT extends NativeBench {
    VisaIT() {
        super("visa", "VISA::GPIB0::19::INSTR");
    }

    @Test
    void itStandsInForAGpibLibraryThatIsMissing() {
        System.setProperty("sigdock.gpib.library", folder.resolve("absent.so").toString());
        try {
            Outcome.of(far, "idn", "GPIB0::19::INSTR").succeeded();
            Outcome.of(far, "idn", "GPIB0::7::INSTR").failed(3, "the VISA does not know it");
        } finally {
            System.clearProperty("sigdock.gpib.library");
        }
    }
}
