package io.sigdock.api.output;

import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Power;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The site's limits for one instrument. A check may ask other instruments of the site for their identity. */
@ProviderType
public interface OutputLimits {
    /** False if no level limit can apply. */
    boolean limitsLevel();

    /** False if no {@code maxPeakPower} can apply. */
    boolean limitsPeak();

    /** The lowest limit that a level at the connector exceeds, in words such as "this instrument's maxPower of 0 dBm". */
    Optional<String> exceededBy(Power level, Decibels crestFactor);

    /** Why RF may not go on at any level, such as an entry that cannot be read, as sentences with the remedy. */
    Optional<String> objection();
}
