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
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import io.sigdock.support.scpi.ScpiUnit;
import io.sigdock.web.lab.Json;
import io.sigdock.web.lab.JsonViews;
import io.sigdock.web.lab.Lab;
import io.sigdock.web.lab.PolledInstrument;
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

    static PolledInstrument polled(Lab lab, ApiRequest call) {
        return lab.instrument(call.variable("name"))
                .orElseThrow(() -> new HttpStatusException(
                        404, "site.json has no instrument " + MessageText.excerpt(call.variable("name")) + "."));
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
                        call -> polled(lab, call).view()),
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
                        call -> polled(lab, call).change(call.who(), "stop the sweep", connection -> {
                            connection.as(Sweeper.class).stop();
                            return new JsonObject();
                        })),
                Route.of(
                        "POST " + INSTRUMENT + "/log",
                        "Move an MXG's event log into the timeline",
                        call -> polled(lab, call).change(call.who(), "take the event log", connection -> {
                            List<Happening> log =
                                    connection.as(LxiInstrument.class).takeLog();
                            log.forEach(lab.journal()::add);
                            return Json.of("timeline", log.stream().map(JsonViews::happening));
                        })));
    }

    /** Refuses null, which a script's NaN or None becomes. Ignoring it would output the old value. */
    private static void requireClearValues(ApiRequest call) {
        if (!call.state("rf").orElse(true)) {
            return;
        }
        call.nulls().stream()
                .filter(key -> (OUTPUT.containsKey(key) && !key.matches("rf|clean"))
                        || Setting.all().stream()
                                .anyMatch(setting -> setting.name().equals(key)))
                .findFirst()
                .ifPresent(key -> {
                    throw new HttpStatusException(
                            400, key + " is null. Give a value, or leave it out to keep the present one.");
                });
        if (Stream.of("power", "powerDbm")
                                .flatMap(key -> call.all(key, Power::parse).stream())
                                .distinct()
                                .count()
                        > 1
                || call.all("rf", EnumParser::isOn).stream().distinct().count() > 1) {
            throw new HttpStatusException(
                    400, "The level or rf is given twice, with different values. Give each once.");
        }
    }

    static Settings output(ApiRequest call) {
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

    private JsonElement settings(ApiRequest call) {
        SignalGenerator generator = polled(lab, call).connection().as(SignalGenerator.class);
        OutputDetails found = generator.describe(generator.settings());
        JsonObject json = JsonViews.details(found);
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

    private JsonElement set(ApiRequest call) {
        Settings settings = output(call);
        for (Setting<?> setting : Setting.all()) {
            settings = with(settings, setting, call);
        }
        Settings asked = settings;
        PolledInstrument instrument = polled(lab, call);
        if (asked.isOnlyRfOff()) {
            return instrument.switchOff(call.who()).map(JsonViews::output).orElseGet(JsonViews::onlyOff);
        }
        AccessFilter.requireAdmitted(call.request);
        if (asked.others().isEmpty()
                && !asked.cleans()
                && Stream.of(asked.frequency(), asked.power(), asked.rf()).allMatch(Optional::isEmpty)) {
            throw new HttpStatusException(400, "There is nothing to set. Give freq, power, rf or another setting.");
        }
        return call.outcome(instrument.change(
                call.who(),
                call.what("set"),
                connection -> connection.as(SignalGenerator.class).apply(asked)));
    }

    private static <T> Settings with(Settings settings, Setting<T> setting, ApiRequest call) {
        return call.choice(setting.name(), setting.form()::parse)
                .map(value -> settings.with(setting, value))
                .orElse(settings);
    }

    private JsonElement status(ApiRequest call) {
        List<Condition> now = polled(lab, call).connection().as(StatusMonitor.class).conditions().stream()
                .filter(condition -> condition != Condition.MESSAGE_AVAILABLE)
                .sorted()
                .toList();
        return Json.of(
                "ok",
                now.stream().allMatch(condition -> condition.remedy().isEmpty()),
                "conditions",
                now.stream().map(JsonViews::condition));
    }

    private JsonElement scpi(ApiRequest call) {
        String message = call.require("message", text -> text);
        PolledInstrument instrument = polled(lab, call);
        return instrument.change(
                call.who(),
                ScpiUnit.summary(message),
                connection -> Json.of("reply", instrument.consoleErrors().exchange(connection, message)));
    }

    private JsonElement sweep(ApiRequest call) {
        Sweep steps = Sweep.steps(
                        call.require("start", Frequency::parse),
                        call.require("stop", Frequency::parse),
                        call.require("points", Integer::valueOf))
                .withContinuous(call.flag("continuous"))
                .withSettings(output(call));
        Sweep sweep = call.get("dwell", Durations::parse).map(steps::withDwell).orElse(steps);
        return call.outcome(polled(lab, call)
                .change(
                        call.who(),
                        call.what("sweep"),
                        connection -> connection.as(Sweeper.class).start(sweep)));
    }
}
