package io.sigdock.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;

/**
 * Starts the profile's providers of whiteboard services when one of this bundle's types or schemes is asked for. It adds no
 * bundle to a profile.
 *
 * <p>Example: {@code @StartsProviders(of = Family.class, forTypes = SignalGenerator.class)}.
 */
@Capability(
        namespace = "sigdock.starts",
        attribute = {
            "of:List<String>='${#of}'",
            "ofSchemes:List<String>='${#ofSchemes}'",
            "forTypes:List<String>='${#forTypes}'",
            "forSchemes:List<String>='${#forSchemes}'"
        })
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface StartsProviders {
    /** The service types whose providers start. */
    Class<?>[] of() default {};

    /** The address schemes whose transports start. */
    String[] ofSchemes() default {};

    /** They start when one of these service types or driver types is asked for. */
    Class<?>[] forTypes() default {};

    /** They start when an address with one of these schemes is opened. */
    String[] forSchemes() default {};
}
