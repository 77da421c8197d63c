package io.sigdock.waveform.make;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Random PSK or QAM symbols, whose root-raised-cosine pulses wrap round the loop. */
final class SymbolModulator {
    private static final int MAX_SYMBOLS = 8_000_000;
    private static final int MAX_PHASES = 4096;
    private static final int SHORTEST_REACH = 24;

    private SymbolModulator() {}

    static Signal make(Recipe recipe, Frequency rate) {
        if (recipe instanceof Recipe.Psk psk) {
            SignalSynthesizer.require(
                    Set.of(2, 4, 8, 16).contains(psk.order()),
                    "PSK has 2, 4, 8 or 16 phases, not " + psk.order() + ".");
            double turn = psk.order() == 4 ? Math.PI / 4 : 0;
            return shaped(
                    IntStream.range(0, psk.order())
                            .mapToDouble(n -> turn + 2 * Math.PI * n / psk.order())
                            .mapToObj(phase -> new double[] {StrictMath.cos(phase), StrictMath.sin(phase)})
                            .toList(),
                    psk.shaping(),
                    rate);
        }
        if (recipe instanceof Recipe.Qam qam) {
            SignalSynthesizer.require(
                    Set.of(4, 16, 32, 64, 128, 256, 1024).contains(qam.order()),
                    "QAM has 4, 16, 32, 64, 128, 256 or 1024 points, not " + qam.order() + ".");
            return shaped(grid(qam.order()), qam.shaping(), rate);
        }
        throw new BadInputException(
                "This waveform bundle cannot make a " + recipe.getClass().getSimpleName() + ".");
    }

    /** A square, or for 32 and 128 a cross: a larger square without its corners. */
    private static List<double[]> grid(int order) {
        int side = order == 32 ? 6 : order == 128 ? 12 : (int) Math.sqrt(order);
        int inner = side * side == order ? side : 2 * side / 3;
        return IntStream.range(0, side * side)
                .mapToObj(n -> new double[] {2 * (n % side) - side + 1, 2 * Math.floorDiv(n, side) - side + 1})
                .filter(point -> Math.min(Math.abs(point[0]), Math.abs(point[1])) < inner)
                .toList();
    }

    private static Signal shaped(List<double[]> points, Recipe.Shaping shaping, Frequency rate) {
        double rollOff = shaping.rollOff();
        SignalSynthesizer.require(
                rollOff >= 0.05 && rollOff <= 1, "The roll-off is from 0.05 to 1, not " + rollOff + ".");
        SignalSynthesizer.require(
                shaping.symbolRate().hertz().signum() > 0
                        && shaping.symbolRate().hertz().doubleValue() * (1 + rollOff)
                                <= rate.hertz().doubleValue(),
                "The symbol rate must be above zero, and with its roll-off fit within " + rate + ". Raise --rate.");
        BigInteger[] ratio = SignalSynthesizer.ratio(shaping.symbolRate(), rate);
        SignalSynthesizer.require(
                ratio[1].compareTo(BigInteger.valueOf(MAX_PHASES)) <= 0,
                "The sample rate must be a simple multiple of the symbol rate, such as 4 or 2.5 times. Change --rate.");
        int step = ratio[0].intValueExact();
        int phases = ratio[1].intValueExact();
        long groups = (shaping.symbols() + step - 1L) / step;
        SignalSynthesizer.require(
                shaping.symbols() >= 1
                        && shaping.symbols() <= MAX_SYMBOLS
                        && groups * phases <= SignalSynthesizer.MAX_SAMPLES,
                "There may be from 1 to " + MessageText.count(MAX_SYMBOLS) + " symbols, in "
                        + MessageText.count(SignalSynthesizer.MAX_SAMPLES) + " samples at most.");
        int[] symbols = IntStream.generate(picker(shaping.seed(), points.size()))
                .limit(groups * step)
                .toArray();
        int reach = (int) Math.max(SHORTEST_REACH, 8 / rollOff);
        double[][] taps = IntStream.range(0, phases)
                .mapToObj(phase -> IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(k -> pulse((double) phase / phases - k, rollOff))
                        .toArray())
                .toArray(double[][]::new);
        return ComposedSignal.computed(groups * phases, (n, iq, at) -> {
            double[] pulse = taps[(int) (n * step % phases)];
            long first = n * step / phases - reach;
            iq[at] = 0;
            iq[at + 1] = 0;
            for (int k = 0; k < pulse.length; k++) {
                double[] point = points.get(symbols[Math.floorMod(first + k, symbols.length)]);
                iq[at] += pulse[k] * point[0];
                iq[at + 1] += pulse[k] * point[1];
            }
        });
    }

    // Random's algorithm is fixed by its specification.
    private static IntSupplier picker(long seed, int choices) {
        Random random = new Random(seed);
        return () -> random.nextInt(choices);
    }

    private static double pulse(double symbols, double rollOff) {
        if (symbols == 0) {
            return 1 - rollOff + 4 * rollOff / Math.PI;
        }
        double edge = 4 * rollOff * symbols;
        if (Math.abs(1 - edge * edge) < 1e-9) {
            // The formula divides by zero here, although the pulse is smooth.
            return (pulse(symbols - 1e-5, rollOff) + pulse(symbols + 1e-5, rollOff)) / 2;
        }
        double angle = Math.PI * symbols;
        return (StrictMath.sin(angle * (1 - rollOff)) + edge * StrictMath.cos(angle * (1 + rollOff)))
                / (angle * (1 - edge * edge));
    }
}
