package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.data.FrequencyResponse.Point;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.table.TableOptions;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes the points of a response, and puts them in order within the user's band. */
final class ResponsePoints {
    /** The segments of a sweep share their end points, whose two readings differ by no more than noise. */
    private static final double SAME_READING_DB = 0.1;

    private ResponsePoints() {}

    static Point of(Frequency frequency, double real, double imaginary) {
        return new Point(frequency, decibels(Math.hypot(real, imaginary)), Angle.radians(Math.atan2(imaginary, real)));
    }

    static Decibels decibels(double magnitude) {
        return Decibels.of(20 * Math.log10(Math.max(1e-15, magnitude)));
    }

    static FrequencyResponse ordered(Path file, List<Point> read, TableOptions options) {
        if (read.isEmpty()) {
            throw new BadInputException(file + " holds no points. Check that it is the right file.");
        }
        List<Point> all =
                read.stream().sorted(Comparator.comparing(Point::frequency)).toList();
        Range<Frequency> range =
                new Range<>(all.get(0).frequency(), all.get(all.size() - 1).frequency());
        List<Point> band = all.stream()
                .filter(point -> point.frequency().compareTo(options.start().orElse(range.min())) >= 0)
                .filter(point -> point.frequency().compareTo(options.stop().orElse(range.max())) <= 0)
                .toList();
        if (band.isEmpty()) {
            throw new BadInputException(
                    file + " covers " + range + ", and has no point between --start and --stop. Widen the band.");
        }
        if (band.size() < all.size()) {
            options.listener()
                    .note(file + ": " + MessageText.count(all.size() - band.size()) + " of its "
                            + MessageText.count(all.size()) + " points are outside the band, and left out");
        }
        return new FrequencyResponse(withoutRepeats(file, band, options.listener()));
    }

    private static List<Point> withoutRepeats(Path file, List<Point> sorted, Listener listener) {
        List<Point> points = new ArrayList<>(sorted.subList(0, 1));
        for (Point point : sorted.subList(1, sorted.size())) {
            Point before = points.get(points.size() - 1);
            if (!point.frequency().equals(before.frequency())) {
                points.add(point);
            } else if (point.gain().db().subtract(before.gain().db()).abs().doubleValue() > SAME_READING_DB) {
                throw new BadInputException(file + ": the frequency " + point.frequency()
                        + " stands twice, with different values. Keep one.");
            }
        }
        if (points.size() < sorted.size()) {
            listener.note(file + ": left out: " + MessageText.count(sorted.size() - points.size())
                    + " of the points, which repeat a frequency and its value within 0.1 dB");
        }
        return points;
    }
}
