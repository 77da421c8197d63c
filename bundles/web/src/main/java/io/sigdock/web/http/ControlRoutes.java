package io.sigdock.web.http;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.lxi.Happening;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.support.Choices;
import io.sigdock.support.Words;
import io.sigdock.support.scpi.ScpiUnit;
import io.sigdock.web.lab.Json;
import io.sigdock.web.lab.Lab;
import io.sigdock.web.lab.Station;
import io.sigdock.web.lab.Views;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that read and set one instrument. */
record ControlRoutes(Lab lab) {
    static final String INSTRUMENT = "/api/instruments/{name}";
    private static final String CLEAN = "Switch off what the last user left on and is not asked for here";
    static final Map<String, String> OUTPUT = Map.of(
            "freq",
            "The carrier, such as 2.4GHz",
            "frequencyHz",
            "The same",
            "power",
            "The level, such as -20dBm",
            "powerDbm",
            "The same",
            "rf",
            "on or off, true or false",
            "clean",
            CLEAN);

    static Station station(Lab lab, Call call) {
        return lab.station(call.variable("name"))
                .orElseThrow(() ->
                        new Refused(404, "site.json has no instrument " + Words.excerpt(call.variable("name")) + "."));
    }

    List<Route> routes() {
        Map<String, String> others = Setting.all().stream()
                .filter(setting -> setting.effect() != Setting.Effect.READ_ONLY)
                .collect(Collectors.toMap(
                        Setting::name,
                        setting -> setting.description() + ": " + setting.form().label()));
        return List.of(
                Route.of(
                        "GET " + INSTRUMENT,
                        "One instrument, as it was last polled",
                        call -> station(lab, call).view()),
                Route.of("GET " + INSTRUMENT + "/settings", "Read every setting now", this::settings),
                Route.of("POST " + INSTRUMENT + "/settings", "Change settings, in a safe order", this::set)
                        .with(OUTPUT)
                        .with(others)
                        .with(Map.of("force", "Allow a change that cuts the connection")),
                Route.of("GET " + INSTRUMENT + "/status", "Read the conditions now", this::status),
                Route.of(
                                "POST " + INSTRUMENT + "/scpi",
                                "Send raw SCPI, which the limits cover only if the entry has rawScpi checked",
                                this::scpi)
                        .with(Map.of("message", "One message")),
                Route.of("POST " + INSTRUMENT + "/sweep", "Start a step sweep", this::sweep)
                        .with(Map.of(
                                "start",
                                "The first frequency",
                                "stop",
                                "The last",
                                "points",
                                "How many",
                                "dwell",
                                "The time at each",
                                "continuous",
                                "Repeat it",
                                "power",
                                "The level",
                                "rf",
                                "on or off",
                                "clean",
                                CLEAN)),
                Route.of(
                        "DELETE " + INSTRUMENT + "/sweep",
                        "Stop the sweep",
                        call -> station(lab, call).change(call.who(), "stop the sweep", connection -> {
                            connection.as(Sweeper.class).stop();
                            return new JsonObject();
                        })),
                Route.of(
                        "POST " + INSTRUMENT + "/log",
                        "Move an MXG's event log into the timeline",
                        call -> station(lab, call).change(call.who(), "take the event log", connection -> {
                            List<Happening> log =
                                    connection.as(LxiInstrument.class).takeLog();
                            log.forEach(lab.journal()::add);
                            return Json.of("timeline", log.stream().map(Views::happening));
                        })));
    }

    /** A script's NaN or None becomes null. Leaving such a value out would put the old one on the air. */
    private static void requireClearValues(Call call) {
        if (!call.state("rf").orElse(true)) {
            return;
        }
        call.nulls().stream()
                .filter(key -> (OUTPUT.containsKey(key) && !key.matches("rf|clean"))
                        || Setting.all().stream()
                                .anyMatch(setting -> setting.name().equals(key)))
                .findFirst()
                .ifPresent(key -> {
                    throw new Refused(400, key + " is null. Give a value, or leave it out to keep the present one.");
                });
        if (Stream.of("power", "powerDbm")
                                .flatMap(key -> call.all(key, Power::parse).stream())
                                .distinct()
                                .count()
                        > 1
                || call.all("rf", Choices::isOn).stream().distinct().count() > 1) {
            throw new Refused(400, "The level or rf is given twice, with different values. Give each once.");
        }
    }

    static Settings output(Call call) {
        requireClearValues(call);
        Settings settings = call.get("freq", Frequency::parse)
                .or(() -> call.get("frequencyHz", Frequency::parse))
                .map(Settings.NONE::withFrequency)
                .orElse(Settings.NONE);
        settings = call.get("power", Power::parse)
                .or(() -> call.get("powerDbm", Power::parse))
                .map(settings::withPower)
                .orElse(settings);
        return call.state("rf")
                .map(settings::withRf)
                .orElse(settings)
                .withForce(call.flag("force"))
                .withClean(call.flag("clean"))
                .withReportTo(call::changed);
    }

    private JsonElement settings(Call call) {
        SignalGenerator generator = station(lab, call).connection().as(SignalGenerator.class);
        OutputDetails found = generator.describe(generator.settings());
        JsonObject json = Views.details(found);
        json.add(
                "forms",
                Json.element(found.settings().others().stream()
                        .map(setting -> Json.of(
                                "name",
                                setting.name(),
                                "description",
                                setting.description(),
                                "values",
                                setting.form().label(),
                                "effect",
                                setting.effect()))));
        return json;
    }

    private JsonElement set(Call call) {
        Settings settings = output(call);
        for (Setting<?> setting : Setting.all()) {
            settings = with(settings, setting, call);
        }
        Settings asked = settings;
        Station station = station(lab, call);
        if (asked.isOnlyRfOff()) {
            return station.switchOff(call.who()).map(Views::output).orElseGet(Views::onlyOff);
        }
        Guard.requireAdmitted(call.request);
        if (asked.others().isEmpty()
                && !asked.cleans()
                && Stream.of(asked.frequency(), asked.power(), asked.rf()).allMatch(Optional::isEmpty)) {
            throw new Refused(400, "There is nothing to set. Give freq, power, rf or another setting.");
        }
        return call.outcome(station.change(
                call.who(),
                call.what("set"),
                connection -> connection.as(SignalGenerator.class).apply(asked)));
    }

    private static <T> Settings with(Settings settings, Setting<T> setting, Call call) {
        return call.choice(setting.name(), setting.form()::parse)
                .map(value -> settings.with(setting, value))
                .orElse(settings);
    }

    private JsonElement status(Call call) {
        List<Condition> now = station(lab, call).connection().as(StatusMonitor.class).conditions().stream()
                .filter(condition -> condition != Condition.MESSAGE_AVAILABLE)
                .sorted()
                .toList();
        return Json.of(
                "ok",
                now.stream().allMatch(condition -> condition.remedy().isEmpty()),
                "conditions",
                now.stream().map(Views::condition));
    }

    private JsonElement scpi(Call call) {
        String message = call.require("message", text -> text);
        Station station = station(lab, call);
        return station.change(
                call.who(),
                ScpiUnit.summary(message),
                connection -> Json.of("reply", station.consoleErrors().exchange(connection, message)));
    }

    private JsonElement sweep(Call call) {
        Sweep steps = Sweep.steps(
                        call.require("start", Frequency::parse),
                        call.require("stop", Frequency::parse),
                        call.require("points", Integer::valueOf))
                .withContinuous(call.flag("continuous"))
                .withSettings(output(call));
        Sweep sweep = call.get("dwell", Durations::parse).map(steps::withDwell).orElse(steps);
        return call.outcome(station(lab, call)
                .change(
                        call.who(),
                        call.what("sweep"),
                        connection -> connection.as(Sweeper.class).start(sweep)));
    }
}
