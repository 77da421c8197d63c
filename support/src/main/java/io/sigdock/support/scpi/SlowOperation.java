package io.sigdock.support.scpi;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Work during which a healthy instrument answers nothing for longer than the ordinary timeout.
 *
 * @param activity such as "copying a file"
 * @param time how long it may take
 */
public record SlowOperation(String activity, Duration time) {
    private static final Duration LEAST = Duration.ofSeconds(60);
    private static final Duration MOST = Duration.ofMinutes(10);
    // 1 MB/s, for an old disk or a USB stick.
    private static final long NANOS_PER_STORED_BYTE = 1000;
    private static final Duration BEFORE_NOTE = Duration.ofSeconds(2);
    // Every header of a Kind has one of these, so a message without any need not be parsed.
    private static final List<String> NODES = List.of("MEM", "ARB", "*R", "*SAV", "PRES", "SEAR", "FLAT");

    /** The first pattern that fits a header, in short nodes, decides. */
    private enum Kind {
        // The size of the file is not in the message.
        COPY("copying a file", "M?MEM:(COPY|MOVE).*", 10),
        DELETE("deleting files", "M?MEM:DEL.*", 1),
        STORE("storing a file", "M?MEM:(DATA|STOR).*|CORR:FLAT:STOR", 1),
        LOAD("loading a file", "M?MEM:LOAD.*|CORR:FLAT:LOAD", 1),
        SELECT("loading the waveform", "RAD:ARB:WAV", 1),
        PLAYER_ON("starting the player", "RAD:ARB(:STAT)?", 1),
        HEADER("saving the waveform's header", "RAD:ARB:HEAD.*", 1),
        SEQUENCE("building the sequence", "RAD:ARB:SEQ.*", 1),
        EDIT("rewriting the waveform", "RAD:ARB:(SCAL|CLIP|MARK).*", 1),
        RECALL("recalling a state", "\\*RCL", 1),
        SAVE("saving its state", "\\*SAV", 1),
        PRESET("presetting", "\\*RST|SYST:PRES.*", 1),
        POWER_SEARCH("running a power search", "POW:ALC:SEAR", 1);

        private final String activity;
        private final Pattern header;
        private final int minutes;

        Kind(String activity, String header, int minutes) {
            this.activity = activity;
            this.header = Pattern.compile(header);
            this.minutes = minutes;
        }

        boolean isSlow(ScpiUnit unit) {
            return switch (this) {
                case PLAYER_ON -> !unit.switchesOff();
                case POWER_SEARCH -> unit.parameters().stream().anyMatch("ONCE"::equalsIgnoreCase);
                default -> true;
            };
        }
    }

    /** The slow commands of a message, together. Queries never count, because a rejected query also gets no reply. */
    public static Optional<SlowOperation> in(String message) {
        if (NODES.stream().noneMatch(message.toUpperCase(Locale.ROOT)::contains)) {
            return Optional.empty();
        }
        return ScpiHeaders.commandsIn(message).stream()
                .flatMap(command -> Stream.of(Kind.values())
                        .filter(kind -> kind.header.matcher(command.nodes()).matches() && kind.isSlow(command.unit()))
                        .limit(1))
                .sorted()
                .map(kind -> new SlowOperation(kind.activity, scaled(LEAST.multipliedBy(kind.minutes))))
                .reduce(SlowOperation::and);
    }

    /** Adds both times, up to a bound. */
    public SlowOperation and(SlowOperation other) {
        Duration bound = Collections.max(List.of(scaled(MOST), time, other.time));
        return new SlowOperation(activity, Collections.min(List.of(time.plus(other.time), bound)));
    }

    /** The time to store a file after its last byte. */
    public static SlowOperation storing(long bytes) {
        return new SlowOperation(
                Kind.STORE.activity, scaled(LEAST.plusSeconds(bytes * NANOS_PER_STORED_BYTE / 1_000_000_000)));
    }

    /** How long to wait while an instrument stores so many bytes. */
    public static Duration timeout(Duration ordinary, long bytes) {
        return storing(bytes).timeout(ordinary);
    }

    public Duration timeout(Duration ordinary) {
        return Collections.max(List.of(ordinary, time));
    }

    /** How long a wait lasts before the user is told of it. */
    public static Duration beforeNote() {
        return scaled(BEFORE_NOTE);
    }

    /** Tests shorten every wait by one factor. */
    private static Duration scaled(Duration time) {
        String scale = System.getProperty("sigdock.timeScale");
        return scale == null ? time : Duration.ofNanos((long) (time.toNanos() * Double.parseDouble(scale)));
    }
}
