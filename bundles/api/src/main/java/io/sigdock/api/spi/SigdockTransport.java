package io.sigdock.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/** Marks a {@link Transport} component, so that addresses are routed to it. */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface SigdockTransport {
    String PREFIX_ = "sigdock.transport.";

    /** The {@link io.sigdock.api.Address#scheme schemes} that it serves. */
    String[] schemes();

    /** The keys that it takes from an instrument's entry in {@code site.json}. */
    String[] settings() default {};

    /** True if its links share hardware, so that all must close before its replacement opens one. */
    boolean exclusive() default false;
}
