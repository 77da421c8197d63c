package io.sigdock.api.status;

/** One register of a {@link Group}. */
public enum Part {
    /** What is so now. */
    CONDITION("CONDition"),
    /** What has happened since it was last read. Reading clears it. */
    EVENT("EVENt"),
    /** The events that are passed up to the parent. */
    ENABLE("ENABle"),
    /** The conditions whose beginning is an event. */
    RISING("PTRansition"),
    /** The conditions whose end is an event. */
    FALLING("NTRansition");

    private final String mnemonic;

    Part(String mnemonic) {
        this.mnemonic = mnemonic;
    }

    String mnemonic() {
        return mnemonic;
    }
}
