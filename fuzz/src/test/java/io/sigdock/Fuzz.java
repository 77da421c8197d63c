package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.SigdockException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A parser that must take any bytes, or refuse them in its own words. As a test it gets seeded mutations of good input.
 * {@code fuzz/run} hands it to Jazzer.
 */
@Tag("slow")
public abstract class Fuzz {
    private static final int MUTANTS = 1500;
    private static Fuzz target;

    /** Input that it takes. */
    protected abstract List<byte[]> seeds() throws Exception;

    /** Throws a {@link SigdockException} or an {@link IOException} to refuse. */
    protected abstract void parse(byte[] data) throws Exception;

    protected static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(ISO_8859_1)).toList();
    }

    private boolean takes(byte[] data) throws Exception {
        try {
            parse(data);
            return true;
        } catch (SigdockException | IOException refusal) {
            return false;
        }
    }

    @Test
    void goodInputIsTakenAndDamagedInputBreaksNothing() throws Exception {
        List<byte[]> seeds = seeds();
        for (byte[] seed : seeds) {
            parse(seed);
        }
        Random random = new Random(1);
        int refused = 0;
        for (int n = 0; n < MUTANTS; n++) {
            byte[] seed = seeds.get(n % seeds.size());
            byte[] mutant = Arrays.copyOf(seed, random.nextInt(4) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
            for (int change = random.nextInt(4); change >= 0; change--) {
                mutant[random.nextInt(mutant.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : seed[random.nextInt(seed.length)];
            }
            refused += takes(mutant) ? 0 : 1;
        }
        assertThat(refused).as("the damage reaches the parser").isPositive();
    }

    /** Jazzer calls this with the target's class, and a folder for its seeds. */
    public static void fuzzerInitialize(String[] arguments) throws Exception {
        Constructor<? extends Fuzz> maker =
                Class.forName(arguments[0]).asSubclass(Fuzz.class).getDeclaredConstructor();
        maker.setAccessible(true);
        target = maker.newInstance();
        for (byte[] seed : target.seeds()) {
            Files.write(Path.of(arguments[1], "seed" + Arrays.hashCode(seed)), seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] data) throws Exception {
        target.takes(data);
    }
}
