package io.sigdock.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.sigdock.api.Identity;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Form;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Field;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A result that is built once, and printed as aligned lines or as JSON. */
public final class Report {
    private static final int LABEL_WIDTH = 13;

    private final List<Map.Entry<String, String>> lines = new ArrayList<>();
    private final JsonObject json = new JsonObject();

    public Report line(String label, String text) {
        lines.add(Map.entry(label, MessageText.printable(text)));
        return this;
    }

    public Report field(String key, @Nullable Number value) {
        json.addProperty(key, value);
        return this;
    }

    public Report field(String key, @Nullable String value) {
        json.addProperty(key, value);
        return this;
    }

    public Report field(String key, boolean value) {
        json.addProperty(key, value);
        return this;
    }

    public Report field(String key, List<String> values) {
        JsonArray array = new JsonArray();
        values.forEach(array::add);
        json.add(key, array);
        return this;
    }

    public Report unknown(String key) {
        return field(key, (String) null);
    }

    public Report rows(String key, List<Report> rows) {
        JsonArray array = new JsonArray();
        rows.forEach(row -> array.add(row.json));
        json.add(key, array);
        return this;
    }

    public Report identity(Identity identity) {
        return field("maker", identity.maker())
                .field("model", identity.model())
                .field("serialNumber", identity.serialNumber())
                .field("firmware", identity.firmware());
    }

    public Report instrument(Connection connection) {
        Identity identity = connection.identity();
        boolean simulated = isSimulated(connection);
        return line("Instrument", identity + (simulated ? " (simulated)" : ""))
                .field("address", connection.address().toString())
                .identity(identity)
                .field("simulated", simulated);
    }

    public static boolean isSimulated(Connection connection) {
        return connection.address().isSimulated() || connection.identity().isSimulated();
    }

    public Report event(Event event) {
        return field("event", event.name())
                .field("domain", event.domain())
                .field("sequence", event.sequence())
                .field("seconds", event.time().seconds())
                .field("nanoseconds", event.time().nanos())
                .field("edge", event.edge())
                .field(
                        "flags",
                        event.flags().stream().sorted().map(EnumParser::word).toList())
                .field("data", event.fields().stream().map(Field::toString).toList());
    }

    public Report output(OutputState state) {
        return line("Frequency", state.frequency().toString())
                .line(
                        "Level",
                        state.knownPower().map(Power::toString).orElse("unknown: the generator's unit is relative"))
                .line("RF", state.rf() ? "on" : "off")
                .field("frequencyHz", state.frequency().hertz())
                .field("powerDbm", state.knownPower().map(Power::dbm).orElse(null))
                .field("rf", state.rf());
    }

    public Report findings(String key, List<Finding> findings) {
        return rows(
                key,
                findings.stream()
                        .map(finding ->
                                new Report().field("name", finding.name()).field("text", finding.text()))
                        .toList());
    }

    public Report settings(Settings found) {
        found.others().forEach(setting -> setting(setting, found));
        return this;
    }

    /** Adds a reply that sigdock does not know, unchanged. */
    public Report reply(Setting<?> setting, String text) {
        return line(setting.name(), text).field(key(setting), text);
    }

    /** {@code fm-deviation} becomes {@code fmDeviationHz}. */
    private static String key(Setting<?> setting) {
        return Pattern.compile("-(.)")
                        .matcher(setting.name())
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
                + setting.form().unit();
    }

    private <T> void setting(Setting<T> setting, Settings found) {
        T value = found.get(setting).orElseThrow();
        Form<T> form = setting.form();
        String key = key(setting);
        line(setting.name(), form.format(value));
        if (value instanceof Boolean on) {
            field(key, on);
        } else {
            form.number(value).ifPresentOrElse(number -> field(key, number), () -> field(key, form.format(value)));
        }
    }

    /** The waveform as the DAC gets it. {@code rate} is the clock read back, where there is one. */
    public Report waveform(Waveform waveform, Optional<Frequency> rate) {
        Levels levels = waveform.levels();
        Optional<Duration> duration = waveform.duration();
        String repeats = waveform.samples() == waveform.fileSamples()
                ? ""
                : " (" + MessageText.count(waveform.fileSamples()) + " repeated)";
        return line(
                        "Samples",
                        MessageText.count(waveform.samples())
                                + repeats
                                + rate.map(clock -> " at " + clock).orElse(""))
                .line("Duration", duration.map(Durations::format).orElse("unknown without a sample rate"))
                .line(
                        "Peak",
                        percent(levels.peak()) + " of full scale, " + percent(levels.interpolatedPeak())
                                + " between samples")
                .line("RMS", percent(levels.rms()) + " of full scale")
                .line("Crest factor", String.format(Locale.ROOT, "%.2f dB", levels.crestFactorDb()))
                .line(
                        "Scaling",
                        waveform.scale() + ", gain " + MessageText.number(waveform.gain()) + ", runtime scaling "
                                + waveform.runtimeScaling() + "%")
                .field("format", waveform.format())
                .field("samples", waveform.samples())
                .field("fileSamples", waveform.fileSamples())
                .field("sampleRateHz", rate.map(Frequency::hertz).orElse(null))
                .field(
                        "durationSeconds",
                        duration.map(time -> time.getSeconds() + time.getNano() / 1e9)
                                .orElse(null))
                .field("peak", levels.peak())
                .field("interpolatedPeak", levels.interpolatedPeak())
                .field("rms", levels.rms())
                .field("crestFactorDb", levels.crestFactorDb())
                .field("scale", waveform.scale().toString())
                .field("gain", waveform.gain())
                .field("runtimeScalingPercent", waveform.runtimeScaling());
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** The JSON for a file that people read. */
    public String indented() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
    }

    public void print(Invocation invocation) {
        if (invocation.json()) {
            // In UTF-8, whatever the terminal's encoding.
            invocation.out().writeBytes((json + "\n").getBytes(UTF_8));
        } else {
            int width = lines.stream().mapToInt(line -> line.getKey().length()).reduce(LABEL_WIDTH, Math::max);
            lines.forEach(line ->
                    invocation.out().format(Locale.ROOT, "%-" + width + "s %s%n", line.getKey(), line.getValue()));
        }
    }
}
