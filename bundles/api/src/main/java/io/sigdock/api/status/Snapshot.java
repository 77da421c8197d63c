package io.sigdock.api.status;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The register values of one read. */
@ProviderType
public interface Snapshot {
    /** The groups that this model answers, parents first. */
    List<Group> groups();

    /** Nothing for a register that was not read. */
    OptionalInt value(Group group, Part part);

    /** The conditions whose bits are set in this part of their group. */
    Set<Condition> set(Part part);

    /** Every condition that this model has. */
    Set<Condition> known();
}
