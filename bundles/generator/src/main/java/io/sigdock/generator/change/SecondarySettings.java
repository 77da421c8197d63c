package io.sigdock.generator.change;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Form;
import io.sigdock.api.generator.Keyword;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.generator.state.OptionalReplies;
import io.sigdock.support.MessageText;
import io.sigdock.support.ReadBack;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The settings of one change beside frequency, level and RF: checked, sorted by when they are safe, and read back. */
public final class SecondarySettings {
    private static final Set<String> LAN_SCHEMES = Set.of("socket", "telnet", "vxi11", "hislip");

    private final Settings settings;
    private final CommandSet commands;
    private final List<Setting<?>> confirmed;
    private final List<Setting<?>> cutting;
    private Settings readBack = Settings.NONE;

    SecondarySettings(Settings settings, Capabilities capabilities, CommandSet commands, Address address) {
        this.settings = settings;
        this.commands = commands;
        settings.others().forEach(setting -> check(setting, capabilities));
        if (settings.get(Setting.FM).orElse(false) && settings.get(Setting.PM).orElse(false)) {
            throw new BadInputException("FM and phase modulation exclude each other. Switch on only one.");
        }
        if (settings.get(Setting.PULSE_WIDTH)
                .flatMap(width -> settings.get(Setting.PULSE_PERIOD).filter(period -> period.compareTo(width) < 0))
                .isPresent()) {
            throw new BadInputException("The pulse's width is longer than its period. Shorten it.");
        }
        cutting = settings.others().stream()
                .filter(setting -> setting.effect() == effectOn(address))
                .toList();
        confirmed = settings.others().stream()
                .filter(setting -> !cutting.contains(setting))
                .toList();
        if (!cutting.isEmpty() && !settings.forced()) {
            throw new BadInputException(
                    "Changing " + cutting.get(0) + " can cut this connection. Use another interface, or add --force.");
        }
    }

    /** Runs the constructor's checks. */
    @SuppressWarnings("CheckReturnValue") // only the checks are wanted
    public static void check(Settings settings, Capabilities capabilities, CommandSet commands, Address address) {
        new SecondarySettings(settings, capabilities, commands, address);
    }

    private <T> void check(Setting<T> setting, Capabilities capabilities) {
        T value = settings.get(setting).orElseThrow();
        String wanted = setting + " " + setting.form().format(value);
        requireFitted(capabilities, setting.needs(), setting.name());
        if (value instanceof Keyword.Source source && source.name().endsWith("_2")) {
            requireFitted(capabilities, Trait.SECOND_SOURCES, wanted);
        }
        Optional<String> objection = setting.effect() == Setting.Effect.READ_ONLY
                ? Optional.of("It can only be read")
                : setting.form().objection(value);
        if (objection.isPresent()) {
            throw new BadInputException("Cannot set " + MessageText.printable(wanted) + ". " + objection.get() + ".");
        }
    }

    /** Refuses a missing feature. {@code wanted} is the setting or the value that needs it. */
    public static void requireFitted(Capabilities capabilities, Trait<Boolean> feature, String wanted) {
        if (!capabilities.has(feature)) {
            List<String> codes = capabilities.model().optionsFor(feature);
            throw new BadInputException("This " + capabilities.model() + " has no " + feature + ", which " + wanted
                    + " needs. "
                    + (codes.isEmpty() ? "Use another model." : "It takes option " + String.join(" or ", codes) + "."));
        }
    }

    /** The kind of setting that a connection by this address depends on. */
    private static Setting.@Nullable Effect effectOn(Address address) {
        String scheme = address.scheme();
        if (scheme.equals("visa")) {
            return effectOn(Address.parse(address.toString().split("::", 2)[1]));
        }
        if (scheme.equals("gpib")
                || scheme.equals("prologix")
                || (scheme.equals("vxi11") && address.fields().get(1).contains(","))) {
            return Setting.Effect.CUTS_GPIB;
        }
        return scheme.equals("serial")
                ? Setting.Effect.CUTS_SERIAL
                : LAN_SCHEMES.contains(scheme) ? Setting.Effect.CUTS_LAN : null;
    }

    boolean shiftsLevel() {
        return confirmed.stream().anyMatch(setting -> setting.effect() == Setting.Effect.SHIFTS_LEVEL);
    }

    /** The commands to send before the level, so that the level is set with the new attenuator state. */
    List<String> first() {
        return commands(setting -> setting.effect() == Setting.Effect.SHIFTS_LEVEL || isSwitched(setting, false));
    }

    List<String> parameters() {
        return commands(setting -> setting.effect() != Setting.Effect.SHIFTS_LEVEL
                && !isSwitched(setting, false)
                && !isSwitched(setting, true));
    }

    /** A modulation goes on once its depth and the level are right. */
    List<String> last() {
        return commands(setting -> setting.effect() != Setting.Effect.SHIFTS_LEVEL && isSwitched(setting, true));
    }

    private boolean isSwitched(Setting<?> setting, boolean on) {
        return settings.get(setting).filter(value -> value.equals(on)).isPresent();
    }

    private List<String> commands(Predicate<Setting<?>> test) {
        return confirmed.stream().filter(test).map(this::command).toList();
    }

    private <T> String command(Setting<T> setting) {
        return Scpi.shortForm(commands.header(setting)) + " "
                + setting.form().toScpi(settings.get(setting).orElseThrow());
    }

    List<String> queries() {
        return confirmed.stream()
                .map(setting -> OptionalReplies.query(commands, setting))
                .toList();
    }

    void verify(OptionalReplies replies) {
        confirmed.forEach(setting -> verify(setting, replies));
    }

    private <T> void verify(Setting<T> setting, OptionalReplies replies) {
        Form<T> form = setting.form();
        T asked = settings.get(setting).orElseThrow();
        T actual = form.fromScpi(replies.to(setting).orElseThrow().first());
        if (!form.agrees(asked, actual)) {
            throw ReadBack.differs(setting.name(), form.format(asked), form.format(actual));
        }
        readBack = readBack.with(setting, actual);
    }

    /** The values that {@link #verify} has read. */
    Settings readBack() {
        return readBack;
    }

    /** Sends the settings that can cut this connection, and closes it. */
    void sendCutting(Connection connection) {
        if (cutting.isEmpty()) {
            return;
        }
        connection
                .withoutErrorChecks()
                .run(Batch.of(cutting.stream().map(this::command).toList()));
        try {
            connection.close();
        } catch (ConnectionException ignored) {
            // As expected.
        }
        connection
                .listener()
                .note(
                        cutting.stream().map(Setting::name).collect(Collectors.joining(", "))
                                + " went out last and unconfirmed. Connect in the new way to check; some LAN settings take a restart");
    }
}
