package io.sigdock.api.quantity;

/** The values from {@code min} to {@code max}, both included. */
public record Range<T extends Comparable<T>>(T min, T max) {
    public Range {
        if (min.compareTo(max) > 0) {
            throw new IllegalArgumentException(min + " is above " + max);
        }
    }

    public boolean contains(T value) {
        return value.compareTo(min) >= 0 && value.compareTo(max) <= 0;
    }

    /** The smallest range that holds both. */
    public Range<T> span(Range<T> other) {
        return new Range<>(
                min.compareTo(other.min) <= 0 ? min : other.min, max.compareTo(other.max) >= 0 ? max : other.max);
    }

    @Override
    public String toString() {
        return min + " to " + max;
    }
}
