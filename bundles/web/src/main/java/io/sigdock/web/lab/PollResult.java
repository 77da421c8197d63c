package io.sigdock.web.lab;

import io.sigdock.api.Identity;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.status.Condition;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The result of an instrument's last poll. *
 *
 * @param output nothing for an instrument that is offline, or is no generator that we know
 * @param problem why it is offline, or why it is only partly known
 */
public record PollResult(
        boolean online,
        Optional<Identity> identity,
        Optional<OutputDetails> output,
        Set<Condition> conditions,
        Optional<String> problem) {
    static final PollResult CONNECTING =
            new PollResult(false, Optional.empty(), Optional.empty(), Set.of(), Optional.of("Connecting."));

    public Stream<Condition> faults() {
        return conditions.stream()
                .filter(condition -> condition.remedy().isPresent())
                .sorted();
    }
}
