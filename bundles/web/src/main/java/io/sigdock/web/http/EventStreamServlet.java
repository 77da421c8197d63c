package io.sigdock.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import io.sigdock.web.lab.Json;
import io.sigdock.web.lab.Lab;
import io.sigdock.web.lab.PolledInstrument;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** Server-sent events. A page is sent only the changes since its last event, so a slow page builds no queue. */
final class EventStreamServlet {
    private static final int MAX_PAGES = 100;
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final Duration GATHER = Duration.ofMillis(50);

    private final Lab lab;
    private final AccessFilter filter;
    private final Semaphore pages = new Semaphore(MAX_PAGES);

    EventStreamServlet(Lab lab, AccessFilter filter) {
        this.lab = lab;
        this.filter = filter;
    }

    int pages() {
        return MAX_PAGES - pages.availablePermits();
    }

    JsonElement serve(ApiRequest call) throws IOException {
        if (!pages.tryAcquire()) {
            throw new HttpStatusException(429, MAX_PAGES + " pages are open already. Close one.");
        }
        try {
            call.response.setContentType("text/event-stream;charset=utf-8");
            stream(call.response.getOutputStream());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pages.release();
        }
        return ApiRequest.SENT;
    }

    private void stream(OutputStream out) throws IOException, InterruptedException {
        Map<String, JsonObject> seen = new HashMap<>();
        JsonObject site = new JsonObject();
        for (Deadline heartbeat = Deadline.in(HEARTBEAT); !filter.isStopping(); Threads.sleep(GATHER)) {
            int version = lab.version();
            StringBuilder news = new StringBuilder();
            List<PolledInstrument> served = List.copyOf(lab.instruments());
            JsonObject now = Json.of(
                    "names",
                    served.stream().map(instrument -> instrument.entry().name()),
                    "problem",
                    lab.siteProblem());
            if (!now.equals(site)) {
                site = now;
                seen.clear();
                news.append("event: site\ndata: ").append(site).append("\n\n");
            }
            for (PolledInstrument instrument : served) {
                JsonObject view = instrument.view();
                if (!view.equals(seen.put(instrument.entry().name(), view))) {
                    news.append("event: instrument\ndata: ").append(view).append("\n\n");
                }
            }
            if (!news.isEmpty() || heartbeat.hasPassed()) {
                out.write((news.isEmpty() ? ":\n\n" : news.toString()).getBytes(UTF_8));
                out.flush();
                heartbeat = Deadline.in(HEARTBEAT);
            }
            lab.awaitChange(version, Duration.ofMillis(500));
        }
    }
}
