package io.sigdock.api.files;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A directory of a generator's memory. */
public enum Directory {
    /** Volatile waveforms, the only ones that can be played. */
    WFM1("/user/bbg1/waveform/"),
    /** Their markers. */
    MKR1("/user/bbg1/markers/"),
    /** Their headers. */
    HDR1("/user/bbg1/header/"),
    /** Stored waveforms. */
    NVWFM("/user/waveform/"),
    NVMKR("/user/markers/"),
    NVHDR("/user/header/"),
    /** Sequences. */
    SEQ("/user/seq/"),
    /** A gateway to {@link #WFM1} for encrypted files. */
    SWFM1("/user/bbg1/securewave/"),
    /** A gateway to {@link #NVWFM} for encrypted files. */
    SNVWFM("/user/securewave/"),
    /** With {@link #ARBQ}, a gateway to {@link #WFM1} for E443xB files. */
    ARBI("/user/arbi/"),
    ARBQ("/user/arbq/"),
    NVARBI("/user/nvarbi/"),
    NVARBQ("/user/nvarbq/"),
    BIN("/user/bin/"),
    BIT("/user/bit/"),
    FIR("/user/fir/"),
    /** Sweep lists. */
    LIST("/user/list/"),
    STATE("/user/state/"),
    /** Flatness corrections. */
    USERFLAT("/user/userflat/");

    private final String path;

    Directory(String path) {
        this.path = path;
    }

    /** By its prefix, with or without the colon, or by its path. */
    public static Optional<Directory> find(String text) {
        String name =
                text.strip().toUpperCase(Locale.ROOT).replaceFirst("[:/]$", "").replaceFirst("^BINARY$", "BIN");
        return Stream.of(values())
                .filter(each -> each.name().equals(name) || each.path.equalsIgnoreCase(name + "/"))
                .findFirst();
    }

    public static Directory parse(String text) {
        return find(text)
                .orElseThrow(() -> new BadInputException("A generator has no directory '" + text + "'. Choose from: "
                        + Stream.of(values()).map(Directory::name).collect(Collectors.joining(", ")) + "."));
    }

    /** With a slash at its end. FTP has the same paths. */
    public String path() {
        return path;
    }

    public boolean holdsWaveforms() {
        return this == WFM1 || this == NVWFM;
    }

    /** The marker directory and the header directory of the waveforms in this one. */
    public List<Directory> companions() {
        return switch (this) {
            case WFM1 -> List.of(MKR1, HDR1);
            case NVWFM -> List.of(NVMKR, NVHDR);
            default -> List.of();
        };
    }

    /** The directory that holds a file after it is sent here. It differs from this one only for a gateway. */
    public Directory destination() {
        return switch (this) {
            case SWFM1, ARBI, ARBQ -> WFM1;
            case SNVWFM, NVARBI, NVARBQ -> NVWFM;
            default -> this;
        };
    }
}
