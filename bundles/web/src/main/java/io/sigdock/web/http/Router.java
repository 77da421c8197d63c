package io.sigdock.web.http;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Dock;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.support.MessageText;
import io.sigdock.web.lab.Json;
import io.sigdock.web.lab.Lab;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Finds a request's route, and turns failures into statuses. */
public final class Router extends HttpServlet {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private final List<Route> routes = new ArrayList<>();
    private final Uploads uploads;

    public Router(Dock dock, Lab lab, Uploads uploads, AccessFilter filter) {
        this.uploads = uploads;
        routes.addAll(new LabRoutes(dock, lab, new EventStreamServlet(lab, filter), filter).routes());
        routes.addAll(new ControlRoutes(lab).routes());
        routes.addAll(new FileRoutes(dock, lab, uploads).routes());
        routes.add(Route.of("GET /api/openapi.json", "This description", call -> OpenApi.describe(routes)));
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            if (PanelServlet.serves(request)) {
                PanelServlet.serve(request, response);
            } else if (route(request, response) instanceof JsonObject answer) {
                ApiRequest.answer(response, response.getStatus(), answer);
            }
        } catch (RuntimeException e) {
            // Without the query, which may hold the token.
            LOG.atLevel(status(e) == 500 ? Level.ERROR : Level.DEBUG)
                    .setCause(e instanceof HttpStatusException ? null : e)
                    .log("HTTP {} for {} {}", status(e), request.getMethod(), request.getRequestURI());
            if (response.isCommitted()) {
                // The status is sent already, so only breaking the connection shows that the answer is incomplete.
                throw new IOException(MessageText.reason(e), e);
            }
            response.resetBuffer();
            String message = e instanceof SigdockException || e instanceof HttpStatusException
                    ? MessageText.reason(e)
                    : "A fault in sigdock or a plugin stopped the request: " + e;
            ApiRequest.answer(
                    response,
                    status(e),
                    Json.of(
                            "error",
                            uploads.withoutPaths(message),
                            "exitCode",
                            Optional.of(e)
                                    .filter(SigdockException.class::isInstance)
                                    .map(known -> ((SigdockException) known).exitCode())));
        }
    }

    private static int status(RuntimeException failure) {
        if (failure instanceof HttpStatusException httpStatusException) {
            return httpStatusException.status;
        }
        if (failure instanceof ConnectionException lost) {
            return lost.reason() == ConnectionException.Reason.TIMED_OUT ? 504 : 503;
        }
        return failure instanceof BadInputException || failure instanceof CancelledException
                ? 400
                : failure instanceof InstrumentException ? 422 : failure instanceof MissingBundleException ? 501 : 500;
    }

    private JsonElement route(HttpServletRequest request, HttpServletResponse response) throws IOException {
        List<String> segments = Stream.of(request.getRequestURI().split("/"))
                .map(segment -> ApiRequest.decode(segment.replace("+", "%2B")))
                .toList();
        List<Route> here = routes.stream()
                .filter(route -> route.match(segments).isPresent())
                .toList();
        for (Route route : here) {
            if (route.method().equals(request.getMethod())) {
                return route.handler()
                        .handle(new ApiRequest(route, route.match(segments).orElseThrow(), request, response));
            }
        }
        if (here.isEmpty()) {
            throw new HttpStatusException(404, "There is no such route. /api/openapi.json lists them.");
        }
        String methods = here.stream().map(Route::method).collect(Collectors.joining(", "));
        response.setHeader("Allow", methods);
        throw new HttpStatusException(405, "This route takes " + methods + ".");
    }
}
