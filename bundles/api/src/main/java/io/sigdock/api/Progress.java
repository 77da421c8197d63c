package io.sigdock.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows long work. It is called on the working thread, so it must be quick. */
@ConsumerType
@FunctionalInterface
public interface Progress {
    Progress NONE = (step, done, total) -> {};

    /** Reports that {@code done} of {@code total} bytes, or points, are done in a step such as "Downloading". */
    void update(String step, long done, long total);
}
