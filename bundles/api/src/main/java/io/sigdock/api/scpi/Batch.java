package io.sigdock.api.scpi;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Commands, and the queries that read their effect back, for one round trip. Each is a whole command with its full
 * header. Immutable.
 */
public final class Batch {
    private final List<String> commands;
    private final @Nullable Block block;
    private final List<String> queries;

    private Batch(List<String> commands, @Nullable Block block, List<String> queries) {
        this.commands = List.copyOf(commands);
        this.block = block;
        this.queries = List.copyOf(queries);
    }

    public static Batch of(List<String> commands) {
        return new Batch(commands, null, List.of());
    }

    public static Batch of(String... commands) {
        return of(List.of(commands));
    }

    /** One command whose last parameter is a block: {@code Batch.of(":DATA \"name\",", block)}. */
    public static Batch of(String command, Block block) {
        return new Batch(List.of(command), block, List.of());
    }

    public static Batch asking(List<String> queries) {
        return new Batch(List.of(), null, queries);
    }

    /** The same commands, followed by these queries. {@code *IDN?} or {@code *OPT?} may only come last. */
    public Batch thenAsk(List<String> readBack) {
        return new Batch(commands, block, readBack);
    }

    public Batch thenAsk(String... readBack) {
        return thenAsk(List.of(readBack));
    }

    public List<String> commands() {
        return commands;
    }

    /** The block that ends the last command. */
    public Optional<Block> block() {
        return Optional.ofNullable(block);
    }

    public List<String> queries() {
        return queries;
    }
}
