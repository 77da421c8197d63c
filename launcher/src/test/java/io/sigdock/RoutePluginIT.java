package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.lab.LabOptions;
import io.sigdock.fixture.Web;
import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** A plugin's own route on the lab controller. */
class RoutePluginIT extends DeployBench {
    /** The whole plugin. */
    public static final class Hello extends HttpServlet implements BundleActivator {
        @Override
        public void start(BundleContext context) {
            context.registerService(
                    Servlet.class,
                    this,
                    FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.servlet.pattern", "/hello")));
        }

        @Override
        public void stop(BundleContext context) {}

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().write("from the plugin");
        }
    }

    private static byte[] plugin() throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        "hello",
                        "Bundle-Activator",
                        Hello.class.getName(),
                        "Import-Package",
                        "jakarta.servlet,jakarta.servlet.http,org.osgi.framework")
                .forEach(manifest.getMainAttributes()::putValue);
        String entry = Hello.class.getName().replace('.', '/') + ".class";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
                InputStream code = Hello.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new ZipEntry(entry));
            code.transferTo(jar);
        }
        return bytes.toByteArray();
    }

    @Test
    void itComesAndGoesWhileServingAndStandsBehindTheGuard() throws Exception {
        String[] token = {"Authorization", "Bearer 0123456789abcdef"};
        try (Web web = new Web(dock, LabOptions.DEFAULT.withToken("0123456789abcdef"))) {
            put("hello.jar", plugin(), "added hello");
            assertThat(web.get("hello", token).body()).isEqualTo("from the plugin");
            web.get("hello").refused(401, "token");
            web.get("hello", token[0], token[1], "Origin", "http://other.example")
                    .refused(403, "Another web page");

            remove("hello.jar", "has stopped");
            web.get("hello", token).refused(404, "no such route");
        }
    }
}
