package io.sigdock.lxi.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.Progress;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.Happening;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.lxi.PtpTime;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.support.ReadBack;
import io.sigdock.support.scpi.FactChecker;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sends the LXI commands, which an MXG and an X-Series analyzer share. */
record ScpiLxiInstrument(Connection connection, LxiCommandTemplates templates, Events events) implements LxiInstrument {
    private static final int MAX_LOG_ENTRIES = 100_000;
    private static final int ENTRIES_AT_ONCE = 100;

    void tell(String key, Map<String, Object> values) {
        if (!templates.expand(key, values).isEmpty()) {
            connection.run(Batch.of(templates.expand(key, values)));
        }
    }

    Response ask(String key) {
        if (templates.expand(key).isEmpty()) {
            throw new BadInputException("lxi-commands.txt leaves " + key + " empty, which is needed here. Fill it in.");
        }
        return connection.run(Batch.asking(templates.expand(key)));
    }

    @Override
    public ClockState clock() {
        Response state = ask("clock?");
        BigDecimal seconds = state.answer(2).first().decimal();
        return new ClockState(
                (int) state.first().asLong(),
                state.answer(1).first().asBoolean(),
                new PtpTime(
                        seconds.longValue(),
                        seconds.remainder(BigDecimal.ONE).movePointRight(9).intValue()));
    }

    @Override
    public List<CheckResult> check() {
        return connection.hold(() -> {
            FactChecker checker = new FactChecker(connection);
            templates.expand("clock?").forEach(query -> checker.ask("lxi-clock", query, FactChecker.NUMBER));
            templates
                    .expand("grandmaster?")
                    .forEach(query -> checker.ask("lxi-grandmaster", query, FactChecker.ANYTHING));
            templates.expand("log-count?").forEach(query -> checker.ask("lxi-log", query, FactChecker.NUMBER));
            return checker.results();
        });
    }

    /** Nothing if the instrument does not know the query. */
    Optional<String> grandmaster() {
        return templates.expand("grandmaster?").isEmpty()
                ? Optional.empty()
                : connection
                        .probe(templates.expand("grandmaster?"))
                        .map(answer -> answer.first().string());
    }

    @Override
    public void setPtpDomain(int domain) {
        tell("ptp-domain", Map.of("domain", Event.requireDomain(domain)));
        int found = clock().domain();
        if (found != domain) {
            throw ReadBack.differs("PTP domain", domain, found);
        }
    }

    @Override
    public void setEventDomain(int domain) {
        tell("event-domain", Map.of("domain", Event.requireDomain(domain)));
    }

    @Override
    public void send(String event, Source source, List<Endpoint> to) {
        String name = Pattern.compile("(?:^|_)(.)")
                .matcher(source.name().toLowerCase(Locale.ROOT))
                .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT));
        String places = to.stream()
                .map(place -> !place.isMulticast()
                        ? place.toString()
                        : place.address().getPort() == Endpoint.PORT
                                ? "ALL"
                                : "ALL:" + place.address().getPort())
                .distinct()
                .collect(Collectors.joining(","));
        tell(
                name.equals(event) ? "send-own" : "send",
                Map.of("event", Scpi.quote(event), "source", Scpi.quote(name), "to", Scpi.quote(places)));
    }

    @Override
    public void silence() {
        tell("silence", Map.of());
    }

    @Override
    public void triggerOn(String event, boolean rising) {
        tell("trigger", Map.of("event", Scpi.quote(event), "edge", rising ? "RISE" : "FALL"));
    }

    @Override
    public void setAlarm(PtpTime first, Duration period, int count) {
        if (count < 1 || count > 65_535 || period.compareTo(Duration.ofMillis(1)) < 0) {
            throw new BadInputException("An alarm fires 1 to 65535 times, at least 1 ms apart.");
        }
        PtpTime now = clock().time();
        if (first.compareTo(now) <= 0) {
            throw new BadInputException("The alarm's time, " + first
                    + " s, has passed on the generator's clock, which reads " + now + " s. Choose a later one.");
        }
        tell(
                "alarm",
                Map.of(
                        "period",
                        Durations.seconds(period).toPlainString(),
                        "count",
                        count,
                        "seconds",
                        first.seconds(),
                        "fraction",
                        BigDecimal.valueOf(first.nanos(), 9).toPlainString()));
    }

    @Override
    public List<Happening> takeLog() {
        String source =
                connection.identity().model() + " " + connection.identity().serialNumber();
        return connection.hold(() -> {
            List<Happening> log = new ArrayList<>();
            for (long left = Math.min(MAX_LOG_ENTRIES, ask("log-count?").first().asLong());
                    left > 0;
                    left -= ENTRIES_AT_ONCE) {
                connection
                        .run(Batch.asking(Collections.nCopies(
                                (int) Math.min(left, ENTRIES_AT_ONCE),
                                String.join(";", templates.expand("log-next?")))))
                        .answers()
                        .forEach(entry -> log.add(EventLogParser.decode(
                                source,
                                entry.values().stream().map(Datum::string).collect(Collectors.joining(",")))));
            }
            return log;
        });
    }

    @Override
    public List<Step> sweepWith(Connection analyzer, Sweep sweep, Handshake handshake, Progress progress) {
        return new SyncSweep(this, new ScpiLxiInstrument(analyzer, templates, events), sweep, handshake).run(progress);
    }
}
