package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.setting.SettingRegistry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The formats that share the baseband generator. Switching one on switches the others off. */
public final class BasebandFormats {
    public static final String PLAYER = "player";

    private final Map<String, SettingRegistry.Value<Boolean>> states = new LinkedHashMap<>();
    private Consumer<Boolean> modulator = on -> {};

    void add(String name, SettingRegistry.Value<Boolean> state) {
        states.put(name, state);
        state.afterWrite(was -> {
            if (state.get()) {
                states.forEach((other, value) -> value.set(other.equals(name)));
            }
            if (state.get() || was) {
                modulator.accept(state.get());
            }
        });
    }

    /** The listener is called when a format is switched on, and when the running format is switched off. */
    void onSwitch(Consumer<Boolean> listener) {
        modulator = listener;
    }

    /** The name of the format that is on, or an empty text. */
    String running() {
        return states.entrySet().stream()
                .filter(format -> format.getValue().get())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }
}
