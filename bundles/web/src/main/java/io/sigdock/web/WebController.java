package io.sigdock.web;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Dock;
import io.sigdock.api.lab.LabController;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.StartsProviders;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.MessageText;
import io.sigdock.support.OverwritePolicy;
import io.sigdock.web.http.AccessFilter;
import io.sigdock.web.http.Router;
import io.sigdock.web.http.Uploads;
import io.sigdock.web.lab.ChangeLog;
import io.sigdock.web.lab.Lab;
import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.server.Server;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Requirement;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.servlet.whiteboard.Preprocessor;

/** Puts the lab, the routes and the access filter together, and starts Jetty. */
@Component
// Jetty declares this service, but not the ManagedService that takes its settings.
@Requirement(
        namespace = "osgi.service",
        filter = "(objectClass=org.osgi.service.servlet.runtime.HttpServiceRuntime)",
        effective = "active")
// Before the first request, so that an RF off never waits for a bundle to start.
@StartsProviders(
        of = {Transport.class, Driver.class, Family.class},
        forTypes = LabController.class)
public final class WebController implements LabController {
    private final Dock dock;
    private final BundleContext context;
    private final JettyServer jetty;
    private final AtomicReference<@Nullable Running> running = new AtomicReference<>();

    @Activate
    public WebController(
            @Reference Dock dock,
            @Reference(target = "(service.pid=org.apache.felix.http)") ManagedService settings,
            BundleContext context) {
        this.dock = dock;
        this.context = context;
        jetty = new JettyServer(settings, context);
    }

    @Override
    public Server serve(LabOptions options) {
        if (options.address().isUnresolved()) {
            throw new BadInputException(
                    options.address().getHostString() + " is an unknown host. Give an address of this computer.");
        }
        if (!options.address().getAddress().isLoopbackAddress()
                && options.token().isEmpty()) {
            throw new BadInputException("Whoever reaches " + options.address().getHostString()
                    + " could switch RF on. Give a token with --token-file.");
        }
        Running server = new Running();
        if (!running.compareAndSet(null, server)) {
            throw new BadInputException("This sigdock is serving already.");
        }
        try {
            server.start(options);
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private final class Running implements Server {
        private final Deque<Runnable> stopSteps = new ArrayDeque<>();
        private @Nullable URI url;

        synchronized void start(LabOptions options) {
            JettyServer.check(options);
            options.connectOptions().trace().ifPresent(this::emptyTrace);
            ChangeLog changeLog = new ChangeLog(options.logFolder());
            stopSteps.push(changeLog::close);
            options.events()
                    .ifPresent(place -> stopSteps.push(dock.service(Events.class)
                            .subscribe(
                                    place,
                                    OptionalInt.empty(),
                                    heard -> changeLog.add(heard.happening(Timebase.ASSUMED)),
                                    options.connectOptions().listener())::close));
            Uploads uploads = new Uploads();
            stopSteps.push(uploads::close);
            Lab lab = new Lab(dock, options, changeLog);
            stopSteps.push(lab::close);
            AccessFilter filter = new AccessFilter(dock, options);
            // The access filter is registered first, so that no route is ever unprotected.
            stopSteps.push(context.registerService(Preprocessor.class, filter, null)::unregister);
            stopSteps.push(context.registerService(
                    Servlet.class,
                    new Router(dock, lab, uploads, filter),
                    FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.servlet.pattern", "/")))::unregister);
            stopSteps.push(jetty::stop);
            url = jetty.start(options);
            stopSteps.push(filter::drain);
            stopSteps.push(lab::stopSharing);
        }

        /** The connections append to the trace. An unwritable file must stop the start, not make every instrument offline. */
        private void emptyTrace(Path file) {
            OverwritePolicy.reading(List.of(Path.of(context.getProperty("sigdock.config"), "site.json")))
                    .requireWritable(file);
            // Opening a pipe and closing it again would end its reader. /dev/stderr may lead to a log that must stay.
            if (!file.startsWith("/dev") && (Files.isRegularFile(file) || Files.notExists(file))) {
                try {
                    Files.write(file, new byte[0]);
                } catch (IOException e) {
                    throw MessageText.cannot("write the trace", file, e);
                }
            }
        }

        @Override
        public URI url() {
            return requireNonNull(url);
        }

        @Override
        public synchronized void close() {
            while (!stopSteps.isEmpty()) {
                stopSteps.pop().run();
            }
            running.compareAndSet(this, null);
        }
    }

    @Deactivate
    void stop() {
        Optional.ofNullable(running.get()).ifPresent(Running::close);
    }
}
