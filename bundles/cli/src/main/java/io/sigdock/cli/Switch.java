package io.sigdock.cli;

import io.sigdock.support.Choices;

/** The value of {@code --rf}. */
enum Switch {
    ON,
    OFF;

    static Switch parse(String text) {
        return Choices.isOn(text) ? ON : OFF;
    }
}
