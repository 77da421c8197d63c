package io.sigdock.web.http;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.Dock;
import io.sigdock.api.Inventory;
import io.sigdock.api.Listener;
import io.sigdock.api.discovery.Discovery;
import io.sigdock.support.RfState;
import io.sigdock.web.lab.AllRfOff;
import io.sigdock.web.lab.Json;
import io.sigdock.web.lab.JsonViews;
import io.sigdock.web.lab.Lab;
import io.sigdock.web.lab.PolledInstrument;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The routes about the lab as a whole. */
record LabRoutes(Dock dock, Lab lab, EventStreamServlet feed, AccessFilter guard) {
    List<Route> routes() {
        return List.of(
                Route.of(
                        "GET /api/instruments",
                        "Every instrument, as it was last polled",
                        call -> Json.of(
                                "instruments",
                                lab.instruments().stream().map(PolledInstrument::view),
                                "problem",
                                lab.siteProblem())),
                Route.of(
                                "GET /api/events",
                                "Server-sent events: 'site' with the names, and 'instrument' for each change",
                                feed::serve)
                        .producing("text/event-stream"),
                Route.of(
                        "POST /api/rf-off",
                        "Switch RF off on every generator at once, and stop downloads",
                        this::allOff),
                Route.of(
                        "GET /api/timeline",
                        "The latest changes, faults and LXI events",
                        call -> Json.of(
                                "timeline", lab.journal().timeline().stream().map(JsonViews::happening))),
                Route.of(
                        "GET /api/bundles",
                        "The bundles, and why one is not running",
                        call -> Json.of(
                                "bundles",
                                dock.service(Inventory.class).bundles().stream().map(LabRoutes::bundle))),
                Route.of("POST /api/discover", "Look for instruments on the LAN, USB and GPIB", call -> discover()),
                Route.of("POST /api/simulated", "Add a simulated generator, while the site has no instrument", call -> {
                    lab.offerSimulator();
                    return new JsonObject();
                }),
                Route.of("GET /metrics", "For Prometheus", new PrometheusMetrics(lab, feed)::serve)
                        .producing("text/plain"));
    }

    private JsonElement allOff(ApiRequest call) {
        // Includes the changes of an instrument that has just been removed from the site.
        guard.cancelOns(RfState.SWITCHED_OFF);
        List<AllRfOff.Outcome> outcomes = AllRfOff.run(dock, lab, call.who());
        String doubts = outcomes.stream()
                .filter(outcome -> outcome.error().isPresent())
                .map(AllRfOff.Outcome::name)
                .collect(Collectors.joining(", "));
        call.response.setStatus(doubts.isEmpty() ? 200 : 503);
        return Json.of(
                "instruments",
                outcomes.stream()
                        .map(outcome -> Json.of(
                                "name", outcome.name(),
                                "rf", outcome.error().isEmpty() ? false : Optional.empty(),
                                "error", outcome.error())),
                "error",
                Optional.of(doubts)
                        .filter(names -> !names.isEmpty())
                        .map(names -> "RF may still be on at " + names + ". It is off at all others."));
    }

    private static JsonObject bundle(Inventory.Entry bundle) {
        return Json.of(
                "name",
                bundle.name(),
                "version",
                bundle.version(),
                "running",
                bundle.problem().isEmpty(),
                "deployed",
                bundle.deployed(),
                "provides",
                bundle.provides(),
                "problem",
                bundle.problem());
    }

    private JsonObject discover() {
        return Json.of(
                "instruments",
                dock.service(Discovery.class).discover(List.of(), Duration.ofSeconds(2), Listener.LOG).stream()
                        .map(found -> Json.of(
                                "identity",
                                found.identity(),
                                "addresses",
                                found.addresses().stream(),
                                "remark",
                                found.remark())));
    }
}
