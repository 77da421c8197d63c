package io.sigdock.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/** Marks a {@link Command} component, so that it is listed and found without loading its classes. */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface SigdockCommand {
    String PREFIX_ = "sigdock.command.";

    /** The word after {@code sigdock}. */
    String name();

    /** One line for {@code sigdock --help}. */
    String summary();
}
