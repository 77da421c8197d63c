package io.sigdock.web.lab;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.Identity;
import io.sigdock.api.Site;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.lxi.Happening;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.status.Condition;
import java.util.List;
import java.util.Optional;

/** The JSON that several routes share. Its keys are those of the command line's {@code --json}. */
public final class JsonViews {
    private JsonViews() {}

    static JsonObject instrument(
            Site.Entry entry,
            PollResult poll,
            Optional<PolledInstrument.Work> work,
            Optional<String> waiting,
            Optional<String> shareProblem) {
        JsonObject json = Json.of(
                "name",
                entry.name(),
                "address",
                entry.address(),
                "online",
                poll.online(),
                "problem",
                poll.problem(),
                "simulated",
                entry.address().isSimulated()
                        || poll.identity().filter(Identity::isSimulated).isPresent(),
                "model",
                poll.identity().map(Identity::model),
                "identity",
                poll.identity(),
                "maxPowerDbm",
                entry.maxPower().map(Power::dbm),
                "share",
                entry.share().stream().boxed().findFirst(),
                "shareProblem",
                shareProblem,
                "conditions",
                poll.conditions().stream().sorted().map(JsonViews::condition),
                "waiting",
                waiting,
                "work",
                work.map(each -> Json.of("step", each.step(), "percent", each.percent())));
        poll.output().ifPresent(output -> details(output).asMap().forEach(json::add));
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

    /** The output after a change, with what that change found. */
    public static JsonObject change(OutputState state, ChangeReport report) {
        JsonObject json = output(state);
        json.add("leftovers", findings(report.leftovers()));
        json.add("cleaned", findings(report.cleaned()));
        json.add("warnings", findings(report.warnings()));
        return json;
    }

    private static JsonElement findings(List<Finding> findings) {
        return Json.element(findings.stream().map(each -> Json.of("name", each.name(), "text", each.text())));
    }

    public static JsonObject details(OutputDetails found) {
        Settings settings = found.settings();
        JsonObject others = new JsonObject();
        settings.others().forEach(setting -> others.addProperty(setting.name(), text(setting, settings)));
        found.unknownReplies().forEach((setting, text) -> others.addProperty(setting.name(), text));
        JsonObject json = output(found.state());
        json.addProperty("mode", found.sweeping() ? "sweep" : "cw");
        json.add("waveform", Json.element(found.waveform()));
        json.add("frequencyOffsetHz", Json.element(found.frequencyOffset().map(Frequency::hertz)));
        json.add("frequencyMultiplier", Json.element(found.frequencyMultiplier()));
        json.add("powerOffsetDb", Json.element(found.powerOffset().map(Decibels::db)));
        json.add("leftovers", findings(found.leftovers()));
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
