package io.sigdock.waveform.dsp;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The named signals of a file. It pairs I with Q, picks the likeliest signal, and says which ones are left out. */
public final class SignalCatalog {
    private static final Pattern CLEAR_I = Pattern.compile("(?<=^|[._])[Ii](?=$|_|[dD]ata$)");
    private static final List<List<String>> PART_WORDS = List.of(
            List.of("i", "q"),
            List.of("re", "im"),
            List.of("real", "imag"),
            List.of("real", "imaginary"),
            List.of("inphase", "quadrature"),
            List.of("in_phase", "quadrature"),
            List.of("inphase", "quad"));

    /** In the order of preference when the user names no signal. */
    private enum Rank {
        COMPLEX,
        PAIR_BY_LIKE_NAMES,
        REAL,
        NESTED_COMPLEX,
        NESTED_REAL,
        /** Two samples are a range or a small matrix of settings. */
        TINY
    }

    /** {@code parts} are the variables that it uses. */
    private record Candidate(String name, ComposedSignal signal, long samples, Rank rank, List<String> parts) {
        boolean isReal() {
            return signal.notes().contains(IqCombiner.REAL);
        }
    }

    /** {@code name} is that of I where two variables were paired. */
    public record Chosen(String name, ComposedSignal signal) {}

    private final Path file;
    private final String word;
    private final Map<String, Candidate> candidates = new LinkedHashMap<>();
    private final List<Candidate> nested = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();

    /** {@code word} is what the format calls an entry, such as "variable". */
    public SignalCatalog(Path file, String word) {
        this.file = file;
        this.word = word;
    }

    /** A nested signal, such as one in a cell array, is chosen by default only where there is no other. */
    public void add(String name, ComposedSignal signal, long samples, boolean isNested) {
        boolean real = signal.notes().contains(IqCombiner.REAL);
        Rank rank = real ? (isNested ? Rank.NESTED_REAL : Rank.REAL) : (isNested ? Rank.NESTED_COMPLEX : Rank.COMPLEX);
        Candidate candidate = new Candidate(name, signal, samples, samples > 2 ? rank : Rank.TINY, List.of(name));
        if (isNested) {
            nested.add(candidate);
        } else {
            candidates.put(name, candidate);
        }
    }

    /** For an entry that may hold samples, but not in a form that is read. {@code kind} is like "a sparse matrix". */
    public void addUnreadable(String name, String kind) {
        unreadable.add(name + " (" + kind + ")");
    }

    public Chosen choose(LoadOptions options) {
        // In this order, so that nested signals do not change the numbers of the others.
        addPairs(List.copyOf(candidates.values()), false);
        nested.forEach(each -> candidates.put(each.name(), each));
        addPairs(nested, true);
        if (candidates.isEmpty()) {
            throw new BadInputException(file + " has no vector of numbers"
                    + (unreadable.isEmpty() ? "" : ", only " + SignalSelector.listed(unreadable))
                    + ". Save the signal as a plain vector.");
        }
        Optional<Candidate> found =
                options.signal().isPresent() ? askedPair(options.signal().get()) : likeliest();
        Candidate chosen = found.orElseGet(() -> SignalSelector.among(candidates, file, options.signal(), advice()));
        return new Chosen(
                chosen.parts().get(0), options.signal().isPresent() ? chosen.signal() : withOmissions(chosen));
    }

    private List<String> realNames() {
        return candidates.values().stream()
                .filter(Candidate::isReal)
                .map(Candidate::name)
                .toList();
    }

    private String advice() {
        return realNames().size() < 2 ? "" : ", or two real ones as I and Q, joined by +";
    }

    private void addPairs(List<Candidate> among, boolean areNested) {
        List<Candidate> real = among.stream().filter(Candidate::isReal).toList();
        Map<String, Candidate> byLowerCase = new HashMap<>();
        real.forEach(each -> byLowerCase.putIfAbsent(each.name().toLowerCase(Locale.ROOT), each));
        List<Candidate> byLikeNames = new ArrayList<>();
        for (Candidate i : real) {
            String twin = CLEAR_I.matcher(i.name())
                    .replaceFirst(letter -> letter.group().equals("I") ? "Q" : "q");
            Candidate q = twin.equals(i.name()) ? null : candidates.get(twin);
            if (q != null) {
                candidates.put(i.name() + "+" + twin, pair(i, q, areNested ? Rank.NESTED_COMPLEX : Rank.COMPLEX));
            } else {
                likeName(i.name().toLowerCase(Locale.ROOT), byLowerCase)
                        .filter(like -> like.samples() == i.samples())
                        .ifPresent(like -> byLikeNames.add(
                                pair(i, like, areNested ? Rank.NESTED_COMPLEX : Rank.PAIR_BY_LIKE_NAMES)));
            }
        }
        byLikeNames.forEach(pair -> candidates.putIfAbsent(pair.name(), pair));
    }

    /** The signal whose name differs only by Q for I, or by imag for real: Qchannel for Ichannel. */
    private static Optional<Candidate> likeName(String name, Map<String, Candidate> byLowerCase) {
        for (List<String> words : PART_WORDS) {
            String i = words.get(0);
            for (int at = name.length() > 200 ? -1 : name.indexOf(i); at >= 0; at = name.indexOf(i, at + 1)) {
                Candidate twin =
                        byLowerCase.get(name.substring(0, at) + words.get(1) + name.substring(at + i.length()));
                if (twin != null) {
                    return Optional.of(twin);
                }
            }
        }
        return Optional.empty();
    }

    private Candidate pair(Candidate i, Candidate q, Rank rank) {
        ComposedSignal joined = IqCombiner.of(
                i.signal(), q.signal(), MessageText.printable(i.name() + " and " + q.name()) + " in " + file);
        return new Candidate(i.name() + "+" + q.name(), joined, i.samples(), rank, List.of(i.name(), q.name()));
    }

    private Optional<Candidate> askedPair(String wanted) {
        List<String> real = realNames();
        List<String> parts =
                Stream.of(wanted.split("[+,]", -1)).map(String::strip).toList();
        return !candidates.containsKey(wanted) && parts.size() == 2 && real.containsAll(parts)
                ? Optional.of(pair(
                        requireNonNull(candidates.get(parts.get(0))),
                        requireNonNull(candidates.get(parts.get(1))),
                        Rank.COMPLEX))
                : Optional.empty();
    }

    private Optional<Candidate> likeliest() {
        Rank best = candidates.values().stream()
                .map(Candidate::rank)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<Candidate> peers =
                candidates.values().stream().filter(each -> each.rank() == best).toList();
        return peers.size() == 1 ? Optional.of(peers.get(0)) : Optional.empty();
    }

    private ComposedSignal withOmissions(Candidate chosen) {
        List<Candidate> others = candidates.values().stream()
                .filter(each -> each.parts().size() == 1 && !chosen.parts().contains(each.name()))
                .toList();
        ComposedSignal signal = chosen.signal();
        if (!others.isEmpty() || chosen.parts().size() > 1) {
            boolean longer = others.stream().anyMatch(each -> each.samples() > chosen.samples());
            signal = signal.noting((longer ? "WARNING: the " : "the ") + word + " "
                    + SignalSelector.listed(List.of(chosen.name())) + " is taken"
                    + (others.isEmpty()
                            ? ""
                            : ", and not "
                                    + SignalSelector.listed(
                                            others.stream().map(Candidate::name).toList()))
                    + "; --signal chooses another");
        }
        return unreadable.isEmpty()
                ? signal
                : signal.noting("left out, because only vectors and matrices of numbers are read: "
                        + SignalSelector.listed(unreadable));
    }
}
