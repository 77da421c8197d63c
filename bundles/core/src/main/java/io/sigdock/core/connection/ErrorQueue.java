package io.sigdock.core.connection;

import io.sigdock.api.Listener;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.GarbledException;
import io.sigdock.core.message.MessageChannel;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads an instrument's error queue, and separates a command's errors from earlier ones. */
public final class ErrorQueue {
    public static final String QUERY = ProgramMessage.READ_ERROR;
    static final int MAX_ERRORS = 100;

    private static final ProgramMessage NEXT = ProgramMessage.parse(QUERY);
    private static final Pattern CODE = Pattern.compile("[+-]?\\d{1,9}");

    private final LinkManager links;
    private final Listener listener;
    // Codes of hardware faults, which an instrument queues again as fast as they are read.
    private final Set<Integer> lasting = new HashSet<>();
    private volatile List<InstrumentError> repeated = List.of();
    private volatile boolean knownEmpty;

    public ErrorQueue(LinkManager links, Listener listener) {
        this.links = links;
        this.listener = listener;
    }

    /** Reads the answer to {@link #QUERY}, inside the exchange, so that a stray reply makes the link resynchronize. */
    public static Optional<InstrumentError> parse(Answer answer) throws GarbledException {
        if (!isEntry(answer)) {
            throw new GarbledException(
                    MessageText.excerpt(answer.text())
                            + " came where an entry of the error queue was due. If the instrument has no SYST:ERR?, turn the error checks off");
        }
        return entry(answer);
    }

    private static boolean isEntry(Answer answer) {
        return answer.values().size() >= 2
                && CODE.matcher(answer.first().text()).matches();
    }

    /** Nothing for "no error". */
    public static Optional<InstrumentError> entry(Answer answer) {
        String description = answer.values().stream().skip(1).map(Datum::string).collect(Collectors.joining(","));
        return Optional.of(new InstrumentError(Integer.parseInt(answer.first().text()), description))
                .filter(error -> error.code() != 0);
    }

    /** The lasting faults that the last reading of the queue found. */
    public List<InstrumentError> repeated() {
        return repeated;
    }

    public boolean isKnownEmpty() {
        return knownEmpty;
    }

    public void mayHoldErrors() {
        knownEmpty = false;
    }

    /** Empties the queue, so that any error after the next message was caused by that message. */
    public void collectEarlier(Duration timeout) {
        if (!knownEmpty) {
            reportAsEarlier(take(timeout));
        }
    }

    public void reportAsEarlier(List<InstrumentError> errors) {
        errors.stream().distinct().forEach(listener::earlierError);
    }

    public List<InstrumentError> take(Duration timeout) {
        return takeAfter(links.harmlessExchange(QUERY, timeout, ErrorQueue::next), timeout);
    }

    /** Empties the queue, whose first entry has been read already. */
    public List<InstrumentError> takeAfter(Optional<InstrumentError> first, Duration timeout) {
        List<InstrumentError> errors = new ArrayList<>();
        Optional<InstrumentError> next = first;
        while (next.isPresent() && !(lasting.contains(next.get().code()) && errors.contains(next.get()))) {
            errors.add(next.get());
            if (errors.size() == MAX_ERRORS) {
                // No real queue is this long, so its tail is being refilled.
                errors.subList(MAX_ERRORS / 2, MAX_ERRORS).forEach(error -> lasting.add(error.code()));
                break;
            }
            next = links.exchange(QUERY, timeout, ErrorQueue::next);
        }
        if (errors.isEmpty()) {
            lasting.clear();
        }
        repeated = errors.stream()
                .filter(error -> lasting.contains(error.code()))
                .distinct()
                .toList();
        knownEmpty = true;
        return errors;
    }

    /** Of the errors found after a message, those that it caused. */
    public List<InstrumentError> caused(List<InstrumentError> found, Duration timeout) {
        if (found.stream()
                .anyMatch(error ->
                        error.category() == InstrumentError.Category.DEVICE && !lasting.contains(error.code()))) {
            Set<Integer> known = Set.copyOf(lasting);
            List<InstrumentError> unprovoked = take(timeout);
            lasting.addAll(known);
            unprovoked.forEach(error -> lasting.add(error.code()));
            repeated = unprovoked.stream().distinct().toList();
            reportAsEarlier(unprovoked);
        }
        return found.stream().filter(error -> !lasting.contains(error.code())).toList();
    }

    private static Optional<InstrumentError> next(MessageChannel channel) throws IOException {
        return parse(channel.ask(NEXT, BlockSink.KEEP).answer(0));
    }
}
