package io.sigdock.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;

/**
 * Names the models of a bundle's {@link Family} and simulated family. The bundle then starts only when one of them is
 * used, and an error can name it while it is not running.
 */
@Capability(namespace = "sigdock.models", attribute = "models:List<String>='${#value}'")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface SigdockModels {
    String[] value();
}
