package io.sigdock.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Requirement;

/**
 * A profile with this bundle also has the shipped providers of a service. They still start only when they are
 * needed. One that the profile does not list offers no other service.
 */
@Requirement(namespace = "osgi.service", filter = "(objectClass=${#value})", effective = "sigdock.profile")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface IncludesProviders {
    /** The service's type. */
    Class<?> value();
}
