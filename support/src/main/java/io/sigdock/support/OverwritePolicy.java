package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides what one command may overwrite.
 *
 * <ul>
 *   <li>An input, its side files, or another output: never.
 *   <li>An output that the user named, with the side files that belong to it alone: always.
 *   <li>Anything else, on this computer or on an instrument: only by force.
 * </ul>
 */
public final class OverwritePolicy {
    private static final int MAX_LINKS = 40;

    private record Kept(Path file, String role) {}

    private final List<Kept> kept = new ArrayList<>();
    // By real path, because a command may write thousands.
    private final Map<Path, Path> outputs = new HashMap<>();

    public static OverwritePolicy reading(List<Path> inputs) {
        OverwritePolicy policy = new OverwritePolicy();
        inputs.forEach(policy::reads);
        return policy;
    }

    /** Refuses a loss that the user did not ask for, unless forced. {@code remedy} is a whole sentence. */
    public static void requireForce(Optional<String> loss, boolean force, String remedy) {
        if (loss.isPresent() && !force) {
            throw new BadInputException(loss.get() + ". " + remedy);
        }
    }

    /** Declares an input, and refuses it if an output would overwrite it. */
    public void reads(Path input) {
        keeps(input, "the input");
    }

    /** Declares a file that no output may overwrite. {@code role} names it in the refusal. */
    public void keeps(Path file, String role) {
        Kept added = new Kept(file, role);
        outputs.values().forEach(output -> requireApart(output, added));
        kept.add(added);
    }

    /** Declares an output that the user named, and refuses it if it would overwrite an input or another output. */
    public void writes(Path output) {
        requireWritable(output);
        try {
            boolean hasContents = Files.isRegularFile(output) || !Files.exists(output);
            Path other = hasContents ? outputs.putIfAbsent(realPath(output), output) : null;
            if (other != null) {
                throw refusal(output, "is also another output of this command");
            }
        } catch (IOException ignored) {
            // Its folder is missing, which the write reports.
        }
    }

    /** Refuses an output that would overwrite an input. */
    public void requireWritable(Path output) {
        kept.forEach(each -> requireApart(output, each));
    }

    private static void requireApart(Path output, Kept kept) {
        if (isSameFile(output, kept.file())) {
            throw refusal(output, "is " + kept.role() + (output.equals(kept.file()) ? "" : " " + kept.file()));
        }
        if (SideFiles.of(kept.file()).stream().anyMatch(side -> isSameFile(output, side))) {
            throw refusal(output, "belongs to " + kept.role() + " " + kept.file());
        }
    }

    private static BadInputException refusal(Path output, String why) {
        return new BadInputException(
                "Refusing to overwrite " + output + ", which " + why + ". Choose another name for the output.");
    }

    /**
     * The loss if an existing side file gets other contents. Nothing if it belongs only to the output that it is
     * written with, and the user named that output.
     */
    public static Optional<String> sideFileLoss(Path output, Path side, boolean outputIsNamed) {
        Optional<Path> other = otherWaveformUsing(side, output);
        if (other.isEmpty() && outputIsNamed && Files.exists(output) && !Files.isSymbolicLink(side)) {
            return Optional.empty();
        }
        return Optional.of("This would also replace " + side + ", which "
                + other.map(waveform -> "belongs to " + waveform).orElse("was not named"));
    }

    /** The warning to give before a side file is created or gets other contents. */
    public static Optional<String> sideFileWarning(Path output, Path side) {
        return otherWaveformUsing(side, output)
                .map(other ->
                        "WARNING: " + side + " is written for " + output + ", and now applies to " + other + " too")
                .or(() -> Optional.of("WARNING: " + side + " is replaced along with " + output)
                        .filter(text -> SideFiles.isMarkersOrHeader(side) && Files.exists(side)));
    }

    private static Optional<Path> otherWaveformUsing(Path side, Path output) {
        return SideFiles.waveformsUsing(side).stream()
                .filter(waveform -> !isSameFile(waveform, output))
                .findFirst();
    }

    /**
     * Follows links and any spelling, also before the file exists. False for a device or a pipe, which has no contents
     * to lose.
     */
    private static boolean isSameFile(Path one, Path other) {
        try {
            if (Files.exists(one) || Files.exists(other)) {
                return Files.isRegularFile(one) && Files.exists(other) && Files.isSameFile(one, other);
            }
            return realPath(one).equals(realPath(other));
        } catch (IOException missingFolder) {
            // Writing there fails with a better message.
            return false;
        }
    }

    /** The file that a write to this path would change. */
    static Path realPath(Path file) throws IOException {
        if (Files.exists(file)) {
            return file.toRealPath();
        }
        Path target = file.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path folder = target.getParent();
        return folder == null ? target : folder.toRealPath().resolve(target.getFileName());
    }
}
