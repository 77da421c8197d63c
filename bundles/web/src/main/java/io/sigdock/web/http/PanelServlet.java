package io.sigdock.web.http;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;

/** The panel's own files, which hold no data and so need no token. */
final class PanelServlet {
    private static final Set<String> FILES = Set.of(
            "/index.html", "/panel.css", "/panel.js", "/api.js", "/dom.js", "/tabs.js", "/pages.js", "/icon.svg");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private PanelServlet() {}

    private static String file(HttpServletRequest request) {
        return request.getRequestURI().equals("/") ? "/index.html" : request.getRequestURI();
    }

    static boolean serves(HttpServletRequest request) {
        return request.getMethod().equals("GET") && FILES.contains(file(request));
    }

    static void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setContentType(TYPES.get(file(request).replaceFirst(".*\\.", "")) + ";charset=utf-8");
        try (InputStream in = requireNonNull(PanelServlet.class.getResourceAsStream("/panel" + file(request)))) {
            in.transferTo(response.getOutputStream());
        }
    }
}
