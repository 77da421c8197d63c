package io.sigdock.core.service;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.Instrument;
import io.sigdock.api.SigdockException;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.support.MessageText;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running drivers. Chooses the most specific one for an instrument, and chooses again after each swap. */
final class Drivers {
    private static final Logger LOG = LoggerFactory.getLogger(Drivers.class);

    private record Attached(Driver<?> driver, Instrument instrument) {}

    private final LazyBundleStarter bundles;
    private final RankedServices<Driver<?>> running = new RankedServices<>();
    private final Set<Attachment> attachments = Collections.newSetFromMap(new WeakHashMap<>());

    Drivers(LazyBundleStarter bundles) {
        this.bundles = bundles;
    }

    void add(Driver<?> driver, Map<String, Object> properties) {
        running.add(driver, properties);
    }

    /** Also drops the driver's objects from open connections, so that its bundle can be unloaded. */
    synchronized void remove(Driver<?> driver) {
        running.removeIf(each -> each == driver);
        for (Attachment attachment : attachments) {
            Attached attached = attachment.attached;
            if (attached != null && attached.driver() == driver) {
                attachment.attached = null;
            }
        }
    }

    synchronized Attachment newAttachment(Class<?> type, Connection connection) {
        Attachment attachment = new Attachment(type, connection);
        attachments.add(attachment);
        return attachment;
    }

    /** One driver type on one connection. */
    final class Attachment {
        private final Class<?> type;
        private final Connection connection;
        private volatile @Nullable Attached attached;

        private Attachment(Class<?> type, Connection connection) {
            this.type = type;
            this.connection = connection;
        }

        Instrument current() {
            Driver<?> best = choose(type, connection);
            Attached known = attached;
            if (known != null && known.driver() == best) {
                return known.instrument();
            }
            LOG.debug("{} drives {} as {}", best.getClass().getName(), connection.address(), type.getSimpleName());
            // Under no lock: attaching may wait for the connection, whose holder may be calling this method too.
            return keep(new Attached(best, best.attach(connection)));
        }

        private Instrument keep(Attached made) {
            synchronized (Drivers.this) {
                Attached first = attached;
                if (first != null && first.driver() == made.driver()) {
                    return first.instrument();
                }
                if (running.best(each -> each == made.driver()).isPresent()) {
                    attached = made;
                }
                return made.instrument();
            }
        }
    }

    private Driver<?> choose(Class<?> type, Connection connection) {
        List<Driver<?>> candidates = running.ranked(each -> each.type() == type);
        if (candidates.isEmpty()) {
            throw absent(type);
        }
        // The identity that connecting has read, if any. Choosing sends nothing, so it cannot delay an RF off.
        Identity read = connection.identity();
        Identity identity = connection
                .modelOverride()
                .map(model -> new Identity(read.maker(), model, read.serialNumber(), read.firmware()))
                .orElse(read);
        Driver<?> best = null;
        Driver.Support bestSupport = Driver.Support.NONE;
        for (Driver<?> candidate : candidates) {
            Driver.Support support = support(candidate, identity);
            if (support.compareTo(bestSupport) > 0) {
                best = candidate;
                bestSupport = support;
            }
        }
        if (best == null) {
            throw unsupported(type, connection, identity);
        }
        return best;
    }

    /** One plugin's fault must not take the other drivers away, least of all the one that switches RF off. */
    private static Driver.Support support(Driver<?> driver, Identity identity) {
        try {
            return Objects.requireNonNull(driver.supports(identity));
        } catch (RuntimeException | LinkageError e) {
            LOG.warn(
                    "{} failed to say whether it supports {}", driver.getClass().getName(), identity, e);
            return Driver.Support.NONE;
        }
    }

    private SigdockException absent(Class<?> type) {
        return running.best(each -> each.type().getName().equals(type.getName()))
                        .isPresent()
                ? ServiceProxyFactory.notShared(type)
                : bundles.missing("This", type);
    }

    private static BadInputException unsupported(Class<?> type, Connection connection, Identity identity) {
        String start = "No " + type.getSimpleName() + " driver supports ";
        return new BadInputException(
                identity.toString().isEmpty()
                        ? start + "the instrument at " + connection.address()
                                + ", whose identity was not read. Connect with"
                                + " its identity, or name its model with --model."
                        : start + MessageText.excerpt(identity.toString()) + " at " + connection.address()
                                + ". Check the address, or add a plugin for this instrument. It still takes raw SCPI.");
    }
}
