package io.sigdock.web.lab;

import com.google.gson.JsonObject;
import io.sigdock.api.Identity;
import io.sigdock.api.Site;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.lxi.Happening;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.status.Condition;
import java.util.Optional;

/** The JSON of what more than one route tells. Its keys are those of the command line's {@code --json}. */
public final class Views {
    private Views() {}

    static JsonObject instrument(
            Site.Entry entry, Sight sight, Optional<Station.Work> work, Optional<String> shareProblem) {
        JsonObject json = Json.of(
                "name",
                entry.name(),
                "address",
                entry.address(),
                "online",
                sight.online(),
                "problem",
                sight.problem(),
                "simulated",
                entry.address().isSimulated()
                        || sight.identity().filter(Identity::isSimulated).isPresent(),
                "model",
                sight.identity().map(Identity::model),
                "identity",
                sight.identity(),
                "maxPowerDbm",
                entry.maxPower().map(Power::dbm),
                "share",
                entry.share().stream().boxed().findFirst(),
                "shareProblem",
                shareProblem,
                "conditions",
                sight.conditions().stream().sorted().map(Views::condition),
                "work",
                work.map(each -> Json.of("step", each.step(), "percent", each.percent())));
        sight.output().ifPresent(output -> settings(output).asMap().forEach(json::add));
        return json;
    }

    public static JsonObject output(OutputState state) {
        return Json.of(
                "frequencyHz",
                state.frequency().hertz(),
                "frequency",
                state.frequency(),
                "powerDbm",
                state.knownPower().map(Power::dbm),
                "rf",
                state.rf());
    }

    /** For an instrument whose model is unknown. */
    public static JsonObject onlyOff() {
        return Json.of(
                "frequencyHz",
                Optional.empty(),
                "frequency",
                Optional.empty(),
                "powerDbm",
                Optional.empty(),
                "rf",
                false);
    }

    public static JsonObject settings(Settings found) {
        JsonObject others = new JsonObject();
        found.others().forEach(setting -> others.addProperty(setting.name(), text(setting, found)));
        JsonObject json = output(new OutputState(
                found.frequency().orElseThrow(),
                found.power().orElseThrow(),
                found.rf().orElseThrow()));
        json.add("settings", others);
        return json;
    }

    private static <T> String text(Setting<T> setting, Settings found) {
        return setting.form().format(found.get(setting).orElseThrow());
    }

    public static JsonObject condition(Condition condition) {
        return Json.of(
                "name", condition, "text", condition.text(), "remedy", condition.remedy(), "path", condition.path());
    }

    public static JsonObject happening(Happening each) {
        return Json.of(
                "utc",
                each.time(),
                "source",
                each.source(),
                "kind",
                each.kind(),
                "event",
                each.name(),
                "edge",
                each.edge(),
                "detail",
                each.detail());
    }
}
