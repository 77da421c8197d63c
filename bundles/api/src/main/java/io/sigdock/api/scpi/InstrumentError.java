package io.sigdock.api.scpi;

import java.util.Optional;

/** One entry of an instrument's error queue. */
public record InstrumentError(int code, String description) {
    /** The classes of IEEE 488.2. */
    public enum Category {
        COMMAND,
        EXECUTION,
        DEVICE,
        QUERY
    }

    public Category category() {
        return switch (code / 100) {
            case -1 -> Category.COMMAND;
            case -2 -> Category.EXECUTION;
            case -4 -> Category.QUERY;
            default -> Category.DEVICE;
        };
    }

    /**
     * The remedy for a common error, as a sentence. Positive codes differ between makers, so only their text is
     * matched.
     */
    public Optional<String> remedy() {
        if (description.matches("(?is).*DAC over.?range.*")) {
            return Optional.of("The waveform is too large between its samples: lower --scale, or the runtime scaling.");
        }
        return Optional.ofNullable(
                switch (code) {
                    case -104, -108, -109, -131, -224 -> "Check the parameters and their units.";
                    case -113 -> "Check the spelling, and that this model and its options have the command.";
                    case -213 -> "Stop the sweep that is running first.";
                    case -221 -> "Switch off the setting that it conflicts with first.";
                    case -222 -> "The nearest value in range may have been applied: read it back.";
                    case -223, -321 -> "Send less, or delete files on the instrument.";
                    case -241 -> "It needs an option that is not installed.";
                    case -256, -257 -> "Check the name against the catalog.";
                    case -310 -> "After a long RS-232 transfer, lower the baud rate or use the LAN.";
                    case -350 -> "Later errors were lost: read the queue more often.";
                    case -410, -420 -> "Read each reply before the next message, and only after a query.";
                    default -> null;
                });
    }

    /** The entry as the instrument words it: {@code -222,"Data out of range"}. */
    @Override
    public String toString() {
        return code + ",\"" + description + "\"";
    }
}
