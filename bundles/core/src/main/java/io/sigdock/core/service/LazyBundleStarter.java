package io.sigdock.core.service;

import io.sigdock.api.Address;
import io.sigdock.api.discovery.Discovery;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.core.site.SiteEntry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Knows which bundle serves what, and has the launcher start each only when a call needs it. */
public final class LazyBundleStarter {
    private static final Map<String, String> BUNDLES = Map.ofEntries(
            Map.entry("SignalGenerator", "generator"),
            Map.entry("RfOutput", "generator"),
            Map.entry("ScpiFilter", "generator"),
            Map.entry("Sweeper", "generator"),
            Map.entry("SweepLists", "generator"),
            Map.entry("WaveformPlayer", "files"),
            Map.entry("FileStore", "files"),
            Map.entry("UserData", "files"),
            Map.entry("LabController", "web"),
            Map.entry("Events", "lxi"),
            Map.entry("Ptp", "lxi"),
            Map.entry("LxiInstrument", "lxi"),
            Map.entry("Waveforms", "waveform"),
            Map.entry("DataFiles", "waveform"),
            Map.entry("Hdf5Files", "waveform-hdf5"),
            Map.entry("Workbooks", "spreadsheet"),
            Map.entry("Simulator", "simulator"),
            Map.entry("StatusMonitor", "status"),
            Map.entry("PassThru", "family-psg"));

    private static final Map<String, String> HELPERS =
            Map.of("generator", "family-", "simulator", "transport-serial", "web", "");

    /** The others may stand on another transport, or fall back on one. */
    private static final Set<String> SELF_SUFFICIENT = Set.of("socket", "vxi11", "hislip", "telnet", "sim");

    private final Consumer<String> wake;

    /** {@code wake} takes the name of a bundle, the start of several such as {@code family-}, or nothing for all. */
    public LazyBundleStarter(Consumer<String> wake) {
        this.wake = wake;
    }

    static Optional<String> bundleFor(Class<?> type) {
        return Optional.ofNullable(BUNDLES.get(type.getSimpleName()))
                .filter(bundle -> type.getName().startsWith("io.sigdock.api."));
    }

    public static String bundleFor(Address address) {
        return address.isSimulated()
                ? "simulator"
                : "transport-" + address.scheme().replace("remote-visa", "visa");
    }

    public void wake(String name) {
        wake.accept(name);
    }

    public void reach(SiteEntry entry) {
        wake(SELF_SUFFICIENT.contains(entry.address().scheme()) ? bundleFor(entry.address()) : "transport-");
        entry.via().ifPresent(route -> wake("files-"));
    }

    void use(Class<?> type) {
        if (type == Discovery.class) {
            List.of("transport-", "lxi").forEach(wake);
            return;
        }
        String bundle = bundleFor(type).orElse("");
        // An off needs no family, and starting them would delay it.
        if (type != RfOutput.class) {
            Optional.ofNullable(HELPERS.get(bundle)).ifPresent(wake);
        }
        wake(bundle);
    }
}
