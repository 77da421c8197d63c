package io.sigdock.api;

import io.sigdock.api.quantity.Durations;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to connect. What is left out comes from {@code site.json}, then from the defaults. Immutable. */
public final class ConnectOptions {
    public static final ConnectOptions DEFAULT = new ConnectOptions();

    private @Nullable Duration timeout;
    private @Nullable String model;
    private @Nullable Path trace;
    private @Nullable String traceLabel;
    private @Nullable URI via;
    private Listener listener = Listener.LOG;
    private boolean identifies = true;
    private boolean switchesOff;
    private boolean clearsIfStuck = true;

    private ConnectOptions() {}

    private ConnectOptions changed(Consumer<ConnectOptions> change) {
        ConnectOptions copy = new ConnectOptions();
        copy.timeout = timeout;
        copy.model = model;
        copy.trace = trace;
        copy.traceLabel = traceLabel;
        copy.via = via;
        copy.listener = listener;
        copy.identifies = identifies;
        copy.switchesOff = switchesOff;
        copy.clearsIfStuck = clearsIfStuck;
        change.accept(copy);
        return copy;
    }

    /** How files travel: {@code scpi}, {@code ftp}, or in full {@code ftp://user:password@host:port?active}. */
    public ConnectOptions withVia(String route) {
        String text = route.strip().replaceFirst("^(\\w+)(\\?.*)?$", "$1:///$2");
        try {
            URI parsed = new URI(text);
            if (parsed.getScheme() == null || parsed.isOpaque()) {
                throw new URISyntaxException(text, "no route");
            }
            return changed(copy -> copy.via = parsed);
        } catch (URISyntaxException e) {
            throw new BadInputException(
                    "Write the way for files as scpi, ftp, or ftp://user:password@host:port?active.", e);
        }
    }

    public Optional<URI> via() {
        return Optional.ofNullable(via);
    }

    /** How long the instrument may stay silent: 1 ms to 24 h, and 5 s by default. */
    public ConnectOptions withTimeout(Duration value) {
        return changed(copy -> copy.timeout = Durations.requireTimeout(value));
    }

    /** Drives the instrument as this model, whatever its identity says. */
    public ConnectOptions withModel(String name) {
        return changed(copy -> copy.model = name);
    }

    /** Writes a timed transcript to this file, replacing it. */
    public ConnectOptions withTrace(Path file) {
        return changed(copy -> copy.trace = file);
    }

    /** Lets several connections share the trace file: this one appends to it, with the label on each of its lines. */
    public ConnectOptions withTraceLabel(String label) {
        return changed(copy -> copy.traceLabel = label);
    }

    public Optional<String> traceLabel() {
        return Optional.ofNullable(traceLabel);
    }

    /** For a second instrument, whose transcript would replace the first's. */
    public ConnectOptions withoutTrace() {
        return changed(copy -> copy.trace = null);
    }

    public ConnectOptions withListener(Listener value) {
        return changed(copy -> copy.listener = value);
    }

    /** Sends no {@code *IDN?}, for an instrument that is stuck or speaks no SCPI. Its identity is then empty. */
    public ConnectOptions withoutIdentity() {
        return changed(copy -> copy.identifies = false);
    }

    /**
     * For a connection that only switches RF off. Connecting then cancels every earlier on, clears a stuck instrument, and
     * works while {@code site.json} is missing or broken.
     */
    public ConnectOptions forSwitchingOff() {
        return changed(copy -> copy.switchesOff = true);
    }

    /** Connecting sends no device clear to an instrument that does not answer {@code *IDN?}, and may be another's. */
    public ConnectOptions withoutDeviceClear() {
        return changed(copy -> copy.clearsIfStuck = false);
    }

    public boolean clearsIfStuck() {
        return clearsIfStuck;
    }

    public boolean switchesOff() {
        return switchesOff;
    }

    public boolean identifies() {
        return identifies;
    }

    public Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    public Optional<String> model() {
        return Optional.ofNullable(model);
    }

    public Optional<Path> trace() {
        return Optional.ofNullable(trace);
    }

    public Listener listener() {
        return listener;
    }
}
