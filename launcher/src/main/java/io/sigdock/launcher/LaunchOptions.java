package io.sigdock.launcher;

import io.sigdock.api.Listener;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The choices of the command line or of {@code Sigdock.Builder}.
 *
 * @param shared types of the host program whose packages the bundles must use too
 */
public record LaunchOptions(
        Optional<Path> config,
        Optional<String> profile,
        Optional<Path> deploy,
        Listener listener,
        boolean debug,
        List<Class<?>> shared) {}
