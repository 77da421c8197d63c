package io.sigdock.api.generator;

import org.osgi.annotation.versioning.ProviderType;

/** A setting's value that is one of a few words. Later versions may add more. */
@ProviderType
public interface Keyword {
    /** The instrument's keyword for the value. */
    String mnemonic();

    /** Where a modulation comes from. Only an ESG or PSG has the second ones. */
    enum Source implements Keyword {
        INTERNAL("INT"),
        INTERNAL_2("INT2"),
        EXTERNAL("EXT"),
        EXTERNAL_2("EXT2"),
        FUNCTION("FUNC"),
        FUNCTION_2("FUNC2"),
        SCALAR("SCAL");

        private final String mnemonic;

        Source(String mnemonic) {
            this.mnemonic = mnemonic;
        }

        @Override
        public String mnemonic() {
            return mnemonic;
        }
    }

    /** The mode of the internal pulse generator. */
    enum PulseMode implements Keyword {
        SQUARE("SQU"),
        PULSE("PULS"),
        FREE_RUN("FRUN"),
        TRIGGERED("TRIG"),
        DOUBLET("DOUB"),
        GATED("GATE");

        private final String mnemonic;

        PulseMode(String mnemonic) {
            this.mnemonic = mnemonic;
        }

        @Override
        public String mnemonic() {
            return mnemonic;
        }
    }

    /** The coupling of an external modulation input. */
    enum Coupling implements Keyword {
        AC,
        DC;

        @Override
        public String mnemonic() {
            return name();
        }
    }

    /** How the instrument gets its IP address. Only an MXG has the last two. */
    enum LanMode implements Keyword {
        MANUAL,
        DHCP,
        AIP,
        AUTO;

        @Override
        public String mnemonic() {
            return this == MANUAL ? "MAN" : name();
        }
    }
}
