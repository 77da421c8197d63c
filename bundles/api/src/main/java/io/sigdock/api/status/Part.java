package io.sigdock.api.status;

/** One register of a {@link Group}. */
public enum Part {
    /** What is so now. */
    CONDITION("CONDition"),
    /** The events since the last read. Reading clears them. */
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
