package io.sigdock.waveform.raw;

import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The magic bytes that identify a file with a header, whatever its name. */
public enum FileSignature {
    WAV("(RIFF|RIFX|RF64|BW64)....WAVE", "a WAV file", "wav"),
    NPY("\u0093NUMPY", "a NumPy file", "npy"),
    MAT("MATLAB [57]\\.\\d MAT-file", "a MATLAB file", "mat"),
    HDF5("\u0089HDF\r\n", "an HDF5 file", "mat"),
    WV("\\{TYPE: ?\\w", "an R&S waveform", "wv"),
    TDMS("TDSm.\0\0\0", "a TDMS file", "tdms"),
    BLUE("BLUE(EEEI|IEEE)", "a MIDAS BLUE file", "blue"),
    OSCILLOSCOPE("AG10|[AR]G0[13]|.{0,32}WAVEDESC|..:WFM#00", "an oscilloscope's file", ""),
    SIQ("RSASIQHT", "a Tektronix SIQ recording", ""),
    LFS_POINTER("version https://git-lfs", "a Git LFS pointer", ""),
    WEB_PAGE("\\s*<(?i:!DOCTYPE html|html)[ >]", "a web page", ""),
    ZIP("PK\3\4.\0", "a zip archive or a workbook", ""),
    COMPRESSED(
            "\u001f\u008b\b[\0\b].{4}[\0\2\4][\0\3\13\u00ff]|\u00fd7zXZ\0|BZh[1-9]1AY&SY|\\(\u00b5/\u00fd",
            "a compressed file", "");

    private final String start;
    private final String kind;
    private final String format;

    FileSignature(String start, String kind, String format) {
        this.start = start;
        this.kind = kind;
        this.format = format;
    }

    public static Optional<FileSignature> of(Path file) throws IOException {
        String head = Region.of(file).headText(48);
        return Stream.of(values())
                .filter(each -> head.matches("(?s)(" + each.start + ").*"))
                .findFirst();
    }

    /** The name of the format that reads it. */
    public Optional<String> format() {
        return Optional.of(format).filter(name -> !name.isEmpty());
    }

    /** What the file is and what to do, as sentences. */
    public String advice(Path file) {
        return file + " is " + kind + ", by its first bytes, and not bare I/Q samples. "
                + switch (this) {
                    case OSCILLOSCOPE, SIQ -> "Export it as CSV or MAT.";
                    case LFS_POINTER, WEB_PAGE -> "Download the file itself.";
                    case ZIP -> "Unpack it, or save the sheet as CSV.";
                    case COMPRESSED -> "Unpack it first.";
                    default -> "Add --format " + format + ".";
                };
    }
}
