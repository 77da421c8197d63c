package io.sigdock.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;
import org.osgi.service.component.annotations.ComponentPropertyType;

/** Marks a {@link Transport} component, so that addresses are routed to it and its bundle starts for them. */
@ComponentPropertyType
@Capability(
        namespace = "sigdock.transport",
        attribute = {"schemes:List<String>='${#schemes}'", "defaultPorts:List<String>='${#defaultPorts}'"})
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface SigdockTransport {
    String PREFIX_ = "sigdock.transport.";

    /** The {@link io.sigdock.api.Address#scheme schemes} that it serves. */
    String[] schemes();

    /** The keys that it takes from an instrument's entry in {@code site.json}. */
    String[] settings() default {};

    /**
     * The ports, or device names such as {@code inst0}, that an address may give after its host without meaning another
     * instrument. The site's limits then apply to an address both with and without one of them.
     */
    String[] defaultPorts() default {};

    /** True if its links share hardware, so that all must close before its replacement opens one. */
    boolean exclusive() default false;
}
