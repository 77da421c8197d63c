package io.sigdock.api.spi;

import io.sigdock.api.Instrument;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;

/** Marks a {@link Driver} component, so that its bundle starts when its type is asked for, and is named when it is missing. */
@Capability(namespace = "sigdock.driver", name = "${#value}")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface SigdockDriver {
    /** The same as {@link Driver#type}. */
    Class<? extends Instrument> value();
}
