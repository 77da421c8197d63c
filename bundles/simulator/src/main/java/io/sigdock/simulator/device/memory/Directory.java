package io.sigdock.simulator.device.memory;

import io.sigdock.simulator.device.model.Hardware;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The directories of a generator's memory. Like the hardware table, it is kept apart from the driver's on purpose. */
public enum Directory {
    WFM1("BBG1/WAVEFORM"),
    MKR1("BBG1/MARKERS"),
    HDR1("BBG1/HEADER"),
    SWFM1("BBG1/SECUREWAVE"),
    NVWFM("WAVEFORM"),
    NVMKR("MARKERS"),
    NVHDR("HEADER"),
    SNVWFM("SECUREWAVE"),
    ARBI("ARBI"),
    ARBQ("ARBQ"),
    NVARBI("NVARBI"),
    NVARBQ("NVARBQ"),
    SEQ("SEQ"),
    BIT("BIT"),
    FIR("FIR"),
    BIN("BIN"),
    LIST("LIST"),
    STATE("STATE"),
    USERFLAT("USERFLAT");

    final String path;

    Directory(String path) {
        this.path = "/USER/" + path + "/";
    }

    /** By its prefix, with or without the colon, or by its path. */
    public static Directory parse(String text) {
        String name = text.toUpperCase(Locale.ROOT).replaceFirst("[:/]$", "").replace("BINARY", "BIN");
        return Stream.of(values())
                .filter(each -> each.name().equals(name) || each.path.equals(name + "/"))
                .findFirst()
                .orElseThrow(FileName::badName);
    }

    public boolean holdsWaveforms() {
        return this == WFM1 || this == NVWFM;
    }

    boolean isVolatile() {
        return this == WFM1 || this == MKR1 || this == HDR1;
    }

    boolean isSecure() {
        return this == SWFM1 || this == SNVWFM;
    }

    boolean isE443xb() {
        return name().contains("ARB");
    }

    /** The directory that a gateway directory writes into. */
    public Directory real() {
        return !isSecure() && !isE443xb() ? this : name().contains("NV") ? NVWFM : WFM1;
    }

    boolean existsOn(Hardware hardware) {
        return Set.of(BIN, LIST, STATE, USERFLAT).contains(this)
                || (hardware.hasBaseband() && (this != BIT || !hardware.isMxg()));
    }

    /** The marker directory and the header directory of the waveforms in this one. */
    List<Directory> companions() {
        return switch (this) {
            case WFM1 -> List.of(MKR1, HDR1);
            case NVWFM -> List.of(NVMKR, NVHDR);
            default -> List.of();
        };
    }
}
