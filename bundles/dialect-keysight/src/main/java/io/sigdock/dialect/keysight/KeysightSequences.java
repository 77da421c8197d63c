package io.sigdock.dialect.keysight;

import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sequences, whose steps are spelled {@code "WFM1:name",repeats,markers}. */
final class KeysightSequences implements SequenceDialect {
    private static final int MARKERS = 4;

    @Override
    public String build(RemoteFile sequence, List<Step> steps) {
        return ":RAD:ARB:SEQ " + KeysightMemory.quoted(sequence) + "," + parameters(steps);
    }

    private static String parameters(List<Step> steps) {
        return steps.stream()
                .map(step -> KeysightMemory.quoted(step.part()) + "," + step.repeats() + ","
                        + (step.markers().size() == MARKERS ? "ALL" : KeysightPlayer.markerList(step.markers())))
                .collect(Collectors.joining(","));
    }

    @Override
    public Optional<String> saveSettings() {
        return Optional.of(":RAD:ARB:HEAD:SAVE");
    }

    @Override
    public String stepsQuery(RemoteFile sequence) {
        return ":RAD:ARB:SEQ? " + KeysightMemory.quoted(sequence);
    }

    @Override
    public List<RemoteFile> parts(Answer reply) {
        return reply.values().stream()
                .map(Datum::string)
                .filter(value -> value.matches("(?i)(WFM1|SEQ):.+"))
                .map(RemoteFile::parse)
                .toList();
    }

    @Override
    public boolean hasSteps(Answer reply, List<Step> steps) {
        return normalized(reply.text()).equals(normalized(parameters(steps)));
    }

    private static String normalized(String steps) {
        return steps.toUpperCase(Locale.ROOT).replaceAll(",\\s*\\+?", ",").replaceAll(",ALL(?=,|$)", ",M1M2M3M4");
    }
}
