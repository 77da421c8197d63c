package io.sigdock.api.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import java.util.List;

/** Gain and phase at rising frequencies. */
public record FrequencyResponse(List<Point> points) {
    public FrequencyResponse {
        points = List.copyOf(points);
        if (points.isEmpty()) {
            throw new BadInputException("A response needs a point at least.");
        }
        for (int n = 1; n < points.size(); n++) {
            if (points.get(n).frequency().compareTo(points.get(n - 1).frequency()) <= 0) {
                throw new BadInputException(
                        "The frequency " + points.get(n).frequency() + " stands twice, or out of order. Keep one.");
            }
        }
    }

    /** A loss is a negative gain. */
    public record Point(Frequency frequency, Decibels gain, Angle phase) {}

    public Range<Frequency> range() {
        return new Range<>(
                points.get(0).frequency(), points.get(points.size() - 1).frequency());
    }
}
