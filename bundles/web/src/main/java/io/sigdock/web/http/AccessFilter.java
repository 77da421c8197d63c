package io.sigdock.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.Dock;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import io.sigdock.web.lab.Json;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.osgi.service.servlet.whiteboard.Preprocessor;

/** Checks the token, the host and the origin of every request, including those for a plugin's routes. */
public final class AccessFilter implements Preprocessor {
    private static final Duration LONGEST_DRAIN = Duration.ofSeconds(60);
    private static final int MAX_REQUESTS = 150;
    private static final String STOPPING = "the controller is stopping";
    private static final String REFUSAL = AccessFilter.class.getName() + ".refusal";
    private static final Pattern MAY_BE_OFF = Pattern.compile("/api/(rf-off|instruments/[^/]+/settings)/?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");
    private static final Pattern LITERAL = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\da-f:.]+]");

    private final Dock dock;
    private final LabOptions options;
    private final Set<OutputRequest> underWay = ConcurrentHashMap.newKeySet();
    private final Semaphore requests = new Semaphore(MAX_REQUESTS);
    private volatile boolean stopping;

    public AccessFilter(Dock dock, LabOptions options) {
        this.dock = dock;
        this.options = options;
    }

    @Override
    public void doFilter(ServletRequest plainRequest, ServletResponse plainResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plainRequest;
        HttpServletResponse response = (HttpServletResponse) plainResponse;
        Map.of(
                        "Content-Security-Policy",
                        "default-src 'self'; img-src 'self' blob:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
                        "X-Content-Type-Options",
                        "nosniff",
                        "Cache-Control",
                        "no-store",
                        "Referrer-Policy",
                        "same-origin")
                .forEach(response::setHeader);
        try {
            requireOwnPage(request);
            requireToken(request, response);
            admit(request, response, chain);
        } catch (HttpStatusException e) {
            ApiRequest.answer(response, e.status, Json.of("error", MessageText.reason(e)));
        }
    }

    /** An RF off is always admitted, even under load and while the controller stops. */
    private void admit(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        boolean admitted = false;
        OutputRequest output = dock.request();
        // Registered before the check for stopping, so that a stop either refuses the request or cancels it.
        underWay.add(output);
        try (output) {
            admitted = !stopping && requests.tryAcquire();
            if (!admitted) {
                request.setAttribute(
                        REFUSAL,
                        stopping
                                ? "The controller is stopping."
                                : MAX_REQUESTS + " requests are under way already. Try again.");
                if (!request.getMethod().equals("POST")
                        || !MAY_BE_OFF.matcher(request.getRequestURI()).matches()) {
                    requireAdmitted(request);
                }
            }
            chain.doFilter(request, response);
            if (stopping && !request.isAsyncStarted()) {
                complete(response);
            }
        } finally {
            underWay.remove(output);
            requests.release(admitted ? 1 : 0);
        }
    }

    /** Sends the buffered answer now, because Jetty stops as soon as the last request has left this filter. */
    private static void complete(HttpServletResponse response) throws IOException {
        try {
            response.getOutputStream().close();
        } catch (IllegalStateException usesWriter) {
            response.getWriter().close();
        }
    }

    /** Applies the load limit to a request that was admitted only because it might have been an RF off. */
    static void requireAdmitted(HttpServletRequest request) {
        if (request.getAttribute(REFUSAL) instanceof String refusal) {
            throw new HttpStatusException(503, refusal);
        }
    }

    void cancelOns(String reason) {
        underWay.forEach(request -> request.cancel(reason));
    }

    private void requireOwnPage(HttpServletRequest request) {
        String authority =
                Objects.requireNonNullElse(request.getHeader("Host"), "").toLowerCase(Locale.ROOT);
        String host = authority.replaceFirst(":\\d+$", "");
        // Stops DNS rebinding: the owner of a host name can point it at this computer. Nobody can do that with an IP
        // address.
        if (!LOOPBACK.matcher(host).matches()
                && options.hostNames().stream().noneMatch(host::equalsIgnoreCase)
                && (options.address().getAddress().isLoopbackAddress()
                        || !LITERAL.matcher(host).matches())) {
            throw new HttpStatusException(
                    403,
                    "This controller does not answer to the name " + MessageText.excerpt(host)
                            + ". Use its address, or add the name with --host-name.");
        }
        String origin = request.getHeader("Origin");
        boolean foreignFetch =
                Set.of("cross-site", "same-site").contains(String.valueOf(request.getHeader("Sec-Fetch-Site")))
                        && !PanelServlet.serves(request);
        if (foreignFetch
                || (origin != null
                        && !origin.toLowerCase(Locale.ROOT)
                                .replaceFirst("^https?://", "")
                                .equals(authority))) {
            throw new HttpStatusException(403, "Another web page may not use this controller.");
        }
    }

    private void requireToken(HttpServletRequest request, HttpServletResponse response) {
        byte[] given = String.valueOf(request.getHeader("Authorization"))
                .replaceFirst("(?i)^Bearer +", "")
                .getBytes(UTF_8);
        if (!PanelServlet.serves(request)
                && options.token()
                        .filter(token -> !MessageDigest.isEqual(token.getBytes(UTF_8), given))
                        .isPresent()) {
            response.setHeader("WWW-Authenticate", "Bearer");
            throw new HttpStatusException(
                    401, "This controller needs its token, as the header 'Authorization: Bearer TOKEN'.");
        }
    }

    boolean isStopping() {
        return stopping;
    }

    /** Refuses new requests except RF off, cancels every pending on, and waits for the running requests. */
    public void drain() {
        stopping = true;
        cancelOns(STOPPING);
        if (!Deadline.in(LONGEST_DRAIN).await(underWay::isEmpty)) {
            options.connectOptions().listener().note("a request is still under way after a minute, and gets no answer");
        }
    }
}
