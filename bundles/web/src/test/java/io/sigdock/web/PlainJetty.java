package io.sigdock.web;

import io.sigdock.api.Subscription;
import io.sigdock.fixture.TestDock;
import io.sigdock.fixture.container.Stubs;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Servlet;
import java.util.Dictionary;
import java.util.EnumSet;
import java.util.Map;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.servlet.runtime.HttpServiceRuntime;
import org.osgi.service.servlet.whiteboard.Preprocessor;

/** Stands in for Felix's HTTP bundle. It serves the registered servlet behind the registered filters, without TLS. */
final class PlainJetty implements ManagedService {
    private static final String PORT = "org.osgi.service.http.port";

    private final TestDock dock;
    private Server server = new Server();
    private Subscription runtime = () -> {};

    private PlainJetty(TestDock dock) {
        this.dock = dock;
    }

    static void register(TestDock dock) {
        dock.register(ManagedService.class, new PlainJetty(dock), Map.of("service.pid", "org.apache.felix.http"));
    }

    @Override
    public void updated(Dictionary<String, ?> settings) {
        try {
            runtime.close();
            server.stop();
            if (Boolean.TRUE.equals(settings.get("org.apache.felix.http.enable"))) {
                listen((String) settings.get("org.apache.felix.http.host"), (String) settings.get(PORT));
            }
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private void listen(String host, String port) throws Exception {
        server = new Server();
        ServerConnector connector = new ServerConnector(server);
        connector.setHost(host);
        connector.setPort(port.equals("*") ? 0 : Integer.parseInt(port));
        server.addConnector(connector);
        ServletContextHandler handler = new ServletContextHandler();
        dock.services(Preprocessor.class)
                .forEach(filter -> handler.addFilter(filter, "/*", EnumSet.of(DispatcherType.REQUEST)));
        handler.addServlet(new ServletHolder(dock.services(Servlet.class).get(0)), "/");
        server.setHandler(handler);
        server.start();
        runtime = dock.register(
                HttpServiceRuntime.class,
                Stubs.of(HttpServiceRuntime.class, Map.of()),
                Map.of(PORT, connector.getLocalPort()));
    }
}
