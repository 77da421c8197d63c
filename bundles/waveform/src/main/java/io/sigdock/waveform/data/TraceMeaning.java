package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Meaning;
import io.sigdock.support.table.ColumnTitle;
import io.sigdock.waveform.data.TraceType.Format;
import io.sigdock.waveform.data.TraceType.Quantity;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;

/** Decides whether a trace is a gain or a loss, and in dB or linear. For a flatness table, an unclear trace is refused. */
final class TraceMeaning {
    private static final String OPTIONS =
            "Say what it holds with --as gain or --as loss for dB, or --as linear or --as power-ratio.";
    private static final Pattern AMPLITUDE = ColumnTitle.words("mag|magnitude|linmag|mlin|abs|amplitude|voltage");
    /** A linear S21 is at most 1 for a passive path, and a little more with noise. */
    private static final double MOST_LINEAR = 1.05;
    /** A measured loss can be this far below zero, in dB. */
    private static final double NOISE_DB = 0.2;

    /** Few cables lose more, and a return loss usually is more. */
    private static final int USUAL_RETURN_LOSS_DB = 20;

    private final Trace trace;
    private final TraceType type;
    private final TableOptions options;
    private final boolean setsLevel;

    TraceMeaning(Trace trace, TableOptions options, boolean setsLevel) {
        this.trace = trace;
        type = trace.type();
        this.options = options;
        this.setsLevel = setsLevel;
    }

    /** Refuses a trace that is no transmission, or whose title is not understood. */
    void requireUsable() {
        if (type.quantity() == Quantity.REFLECTION) {
            unlessForced(
                    "it is a reflection" + (type.parameter().isEmpty() ? "" : ", " + type.parameter())
                            + ", by its title or the text above it, and not the path's transmission.",
                    "Save S21, or add --force and --column if this column is meant.",
                    options.column(TableOptions.Role.LEVEL).isPresent());
        }
        if (options.meaning().isPresent()) {
            return;
        }
        if (!trace.isLevel() || type.format() == Format.OTHER) {
            throw refusal("it holds no magnitude, by its title or the text above it. Save the magnitude of S21.");
        }
        if (trace.unclearUnit()) {
            throw refusal("its unit is not understood. " + OPTIONS);
        }
        switch (type.quantity()) {
            case POWER -> doubt("it is a level, which does not say how much the path lost.", false);
            case OTHER -> {
                if (setsLevel || type.format() != Format.DECIBELS) {
                    throw refusal("it is not a gain or a loss, by its title. " + OPTIONS);
                }
                doubt("its title names no gain or loss.", false);
            }
            case UNKNOWN ->
                doubt(
                        "the file does not say that it is the path's gain or loss.",
                        type.format() == Format.DECIBELS
                                && !trace.title().text().isEmpty());
            case MAGNITUDE -> doubt("the file does not say that it is a transmission, and no reflection.", true);
            default -> {}
        }
    }

    Meaning of(DoubleSummaryStatistics values) {
        if (options.meaning().isPresent()) {
            return options.meaning().get();
        }
        boolean loss = type.quantity() == Quantity.LOSS || type.quantity() == Quantity.CORRECTION;
        if (type.format() == Format.LINEAR || (type.format() == Format.MAG && values.getMin() >= 0)) {
            if (loss
                    || (type.format() == Format.LINEAR
                            && type.parameter().isEmpty()
                            && !trace.title().has(AMPLITUDE))) {
                throw refusal("it is linear, but may be a ratio of voltages or of powers. If it is a gain, say which"
                        + " with --as linear or --as power-ratio. Otherwise convert it to dB.");
            }
            return Meaning.LINEAR;
        }
        checkForReturnLoss(values);
        boolean unsigned = type.quantity() == Quantity.UNSTATED || type.quantity() == Quantity.UNKNOWN;
        if (loss || (unsigned && setsLevel)) {
            checkSignOfLoss(values);
            return Meaning.LOSS;
        }
        checkScaleOfGain(values);
        return Meaning.GAIN;
    }

    private void checkForReturnLoss(DoubleSummaryStatistics values) {
        boolean inDoubt = type.quantity() == Quantity.MAGNITUDE || type.quantity() == Quantity.UNKNOWN;
        if (setsLevel && inDoubt && Math.max(values.getMax(), -values.getMin()) > USUAL_RETURN_LOSS_DB) {
            unlessForced(
                    "it goes beyond " + USUAL_RETURN_LOSS_DB + " dB, as a return loss does, and its title does not"
                            + " say that it is a transmission.",
                    OPTIONS,
                    true);
        }
    }

    private void checkSignOfLoss(DoubleSummaryStatistics values) {
        if (type.quantity() == Quantity.CORRECTION || values.getMax() > 0 || values.getMin() > -NOISE_DB) {
            return;
        }
        String problem =
                "as a loss it is negative throughout, so the path would amplify. That is usually a wrong sign.";
        String remedy = "Add --as gain if the numbers are S21, or --as loss if the path has gain.";
        // Two columns without titles are the documented form of a correction, which may be negative.
        if (setsLevel && (trace.block().hasTitles() || trace.block().width() > 2)) {
            unlessForced(problem, remedy, true);
        } else {
            warn(problem + " " + remedy);
        }
    }

    private void checkScaleOfGain(DoubleSummaryStatistics values) {
        if (type.format() == Format.UNSTATED && values.getMin() > 0 && values.getMax() <= MOST_LINEAR) {
            boolean analyzer = !type.parameter().isEmpty() || type.quantity() == Quantity.MAGNITUDE;
            String problem = "it has no unit, and its values between 0 and 1 may be linear or dB. " + OPTIONS;
            if (analyzer || setsLevel) {
                throw refusal(problem);
            }
            warn(problem);
        } else if (setsLevel && values.getMin() > NOISE_DB) {
            warn("it is positive throughout, so the path amplifies and the correction lowers the level. If the numbers"
                    + " are a loss, add --as loss.");
        }
    }

    private void doubt(String problem, boolean tolerable) {
        if (setsLevel && !tolerable) {
            throw refusal(problem + " " + OPTIONS);
        }
        warn(problem + " " + OPTIONS);
    }

    private void unlessForced(String problem, String remedy, boolean canBeForced) {
        if (!options.forced() || !canBeForced) {
            throw refusal(problem + " " + remedy);
        }
        warn(problem);
    }

    private BadInputException refusal(String problem) {
        return trace.block().mistake(trace.column(), problem);
    }

    private void warn(String problem) {
        options.listener().note("WARNING: " + trace.block().name() + ", " + trace.describe() + ": " + problem);
    }
}
