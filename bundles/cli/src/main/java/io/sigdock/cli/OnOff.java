package io.sigdock.cli;

import io.sigdock.support.EnumParser;

/** The value of {@code --rf}. */
enum OnOff {
    ON,
    OFF;

    static OnOff parse(String text) {
        return EnumParser.isOn(text) ? ON : OFF;
    }
}
