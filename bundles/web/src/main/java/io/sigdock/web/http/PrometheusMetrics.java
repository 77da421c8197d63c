package io.sigdock.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import io.sigdock.api.quantity.Power;
import io.sigdock.web.lab.Lab;
import io.sigdock.web.lab.PolledInstrument;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;

/** The lab in Prometheus's text format. */
record PrometheusMetrics(Lab lab, EventStreamServlet feed) {
    JsonElement serve(ApiRequest call) throws IOException {
        StringBuilder text = new StringBuilder();
        metric(
                text,
                "instrument_up",
                "Whether the last poll was answered.",
                instrument -> Optional.of(instrument.lastPoll().online() ? 1 : 0));
        metric(
                text,
                "rf_on",
                "Whether RF is on.",
                instrument -> instrument
                        .lastPoll()
                        .output()
                        .map(output -> output.state().rf() ? 1 : 0));
        metric(
                text,
                "frequency_hertz",
                "The carrier.",
                instrument -> instrument
                        .lastPoll()
                        .output()
                        .map(output -> output.state().frequency().hertz()));
        metric(
                text,
                "level_dbm",
                "The level.",
                instrument -> instrument
                        .lastPoll()
                        .output()
                        .flatMap(output -> output.state().knownPower())
                        .map(Power::dbm));
        metric(
                text,
                "faults",
                "The faults that stand.",
                instrument -> Optional.of(instrument.lastPoll().faults().count()));
        metric(text, "polls_total", "Polls.", instrument -> Optional.of(instrument.polls()));
        text.append("# TYPE sigdock_pages gauge\nsigdock_pages ")
                .append(feed.pages())
                .append("\n# TYPE sigdock_site_broken gauge\nsigdock_site_broken ")
                .append(lab.siteProblem().isPresent() ? 1 : 0)
                .append("\n# TYPE sigdock_heap_used_bytes gauge\nsigdock_heap_used_bytes ")
                .append(Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory())
                .append('\n');
        call.response.setContentType("text/plain;version=0.0.4;charset=utf-8");
        call.response.getOutputStream().write(text.toString().getBytes(UTF_8));
        return ApiRequest.SENT;
    }

    private void metric(
            StringBuilder text,
            String name,
            String help,
            Function<PolledInstrument, Optional<? extends Number>> value) {
        text.append("# HELP sigdock_")
                .append(name)
                .append(' ')
                .append(help)
                .append("\n# TYPE sigdock_")
                .append(name)
                .append(name.endsWith("_total") ? " counter\n" : " gauge\n");
        lab.instruments()
                .forEach(instrument -> value.apply(instrument)
                        .ifPresent(number -> text.append("sigdock_")
                                .append(name)
                                .append("{instrument=\"")
                                .append(instrument
                                        .entry()
                                        .name()
                                        .replace("\\", "\\\\")
                                        .replace("\"", "\\\"")
                                        .replace("\n", "\\n"))
                                .append("\"} ")
                                .append(number)
                                .append('\n')));
    }
}
