package io.sigdock.waveform.make;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.Resampler;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Turns recipes into signals at one sample rate. It uses StrictMath, so that every computer makes the same values. */
public final class SignalSynthesizer {
    static final int MAX_SAMPLES = 64_000_000;

    private static final int LONGEST_EXACT_PERIOD = 1_000_000;
    private static final int SHORTEST_PERIOD = 1000;
    private static final int MAX_TONES = 4096;
    private static final long MAX_TONE_SAMPLES = 400_000_000;
    // The share of its rate that the resampler passes, to half the amplitude.
    private static final double NOISE_BAND = 0.95;
    private static final Map<Integer, String> BARKER =
            Map.of(2, "+-", 3, "++-", 4, "++-+", 5, "+++-+", 7, "+++--+-", 11, "+++---+--+-", 13, "+++++--++-+-+");

    private final Frequency rate;

    public SignalSynthesizer(Frequency rate) {
        this.rate = rate;
    }

    public Signal make(Recipe recipe) throws IOException {
        if (recipe instanceof Recipe.Tone tone) {
            return tones(tone.offset(), new int[] {1}, "the tone");
        }
        if (recipe instanceof Recipe.Multitone multitone) {
            return multitone(multitone);
        }
        if (recipe instanceof Recipe.Chirp chirp) {
            return chirp(chirp);
        }
        if (recipe instanceof Recipe.Pulse pulse) {
            return pulse(pulse);
        }
        if (recipe instanceof Recipe.Barker barker) {
            return barker(barker);
        }
        if (recipe instanceof Recipe.Noise noise) {
            return noise(noise);
        }
        return SymbolModulator.make(recipe, rate);
    }

    static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new BadInputException(complaint);
        }
    }

    /** {@code part / whole} in its lowest terms. */
    static BigInteger[] ratio(Frequency part, Frequency whole) {
        int scale = Math.max(part.hertz().scale(), whole.hertz().scale());
        BigInteger top = part.hertz().movePointRight(scale).toBigIntegerExact();
        BigInteger bottom = whole.hertz().movePointRight(scale).toBigIntegerExact();
        return new BigInteger[] {top.divide(top.gcd(bottom)), bottom.divide(top.gcd(bottom))};
    }

    private double share(Frequency frequency) {
        return frequency.hertz().doubleValue() / rate.hertz().doubleValue();
    }

    private int samples(Duration time, String what) {
        double exact = Durations.seconds(time).multiply(rate.hertz()).doubleValue();
        require(
                exact >= 1 && exact <= MAX_SAMPLES && Math.abs(exact - Math.rint(exact)) < 1e-3 * exact,
                "The " + what + " is " + MessageText.number(exact) + " samples at " + rate
                        + ". Make it a whole number, from 1 to " + MessageText.count(MAX_SAMPLES) + ".");
        return (int) Math.rint(exact);
    }

    private Signal multitone(Recipe.Multitone recipe) {
        int count = recipe.tones();
        require(
                count >= 2 && count <= MAX_TONES && recipe.spacing().hertz().signum() > 0,
                "A multitone has from 2 to " + MAX_TONES + " tones, and a spacing above zero.");
        return tones(
                new Frequency(recipe.spacing().hertz().divide(BigDecimal.valueOf(2))),
                IntStream.range(0, count).map(k -> 2 * k - count + 1).toArray(),
                "half the spacing");
    }

    /** Tones at multiples of one frequency, with Newman's phases. */
    private Signal tones(Frequency unit, int[] multiples, String what) {
        require(
                Math.abs(share(unit) * multiples[0]) < 0.5,
                "The signal does not fit within " + rate + ". Raise --rate.");
        BigInteger[] exact = ratio(unit, rate);
        boolean fits = exact[1].compareTo(BigInteger.valueOf(LONGEST_EXACT_PERIOD)) <= 0;
        int period = fits ? exact[1].intValueExact() : LONGEST_EXACT_PERIOD;
        long cycles = fits ? exact[0].longValueExact() : Math.round(share(unit) * period);
        require(
                (cycles != 0 || fits) && (long) period * multiples.length <= MAX_TONE_SAMPLES,
                "That needs too long a waveform at " + rate + ". Lower --rate, or choose rounder frequencies.");
        double[] phases = IntStream.range(0, multiples.length)
                .mapToDouble(k -> Math.PI * k * k / multiples.length)
                .toArray();
        int copies = (SHORTEST_PERIOD + period - 1) / period;
        ComposedSignal signal = ComposedSignal.computed((long) period * (copies + copies * period % 2), (n, iq, at) -> {
            iq[at] = 0;
            iq[at + 1] = 0;
            for (int k = 0; k < multiples.length; k++) {
                double phase = phases[k]
                        + 2
                                * Math.PI
                                * (double) Math.floorMod(n * cycles % period * multiples[k], (long) period)
                                / period;
                iq[at] += StrictMath.cos(phase);
                iq[at + 1] += StrictMath.sin(phase);
            }
        });
        return fits
                ? signal
                : signal.noting(what + " is rounded to "
                        + new Frequency(rate.hertz()
                                .multiply(BigDecimal.valueOf(cycles))
                                .divide(BigDecimal.valueOf(period)))
                        + ", so that it loops");
    }

    private Signal chirp(Recipe.Chirp recipe) {
        double band = share(recipe.bandwidth());
        require(band > 0 && band <= 1, "The bandwidth must be above zero, and within the sample rate of " + rate + ".");
        int samples = samples(recipe.duration(), "duration");
        // Symmetric about its middle, so it ends at the phase that it began with.
        return ComposedSignal.computed(samples, (n, iq, at) -> {
            double phase = Math.PI * band * StrictMath.pow((double) n - samples / 2.0, 2) / samples;
            iq[at] = StrictMath.cos(phase);
            iq[at + 1] = StrictMath.sin(phase);
        });
    }

    private Signal pulse(Recipe.Pulse recipe) {
        int width = samples(recipe.width(), "width");
        int period = samples(recipe.period(), "period");
        int edge = recipe.edge().isZero() ? 0 : samples(recipe.edge(), "edge");
        require(
                edge <= width && width + edge <= period,
                "The edge must fit within the width, and both within the period.");
        return ComposedSignal.computed(period, (n, iq, at) -> {
            double inside = Math.min((double) n + 0.5, width + edge - (double) n - 0.5);
            iq[at] = inside <= 0 ? 0 : inside >= edge ? 1 : 0.5 - 0.5 * StrictMath.cos(Math.PI * inside / edge);
            iq[at + 1] = 0;
        });
    }

    private Signal barker(Recipe.Barker recipe) {
        String code = BARKER.getOrDefault(recipe.chips(), "");
        require(!code.isEmpty(), "A Barker code has 2, 3, 4, 5, 7, 11 or 13 chips, not " + recipe.chips() + ".");
        int chip = samples(recipe.chip(), "chip");
        int period = samples(recipe.period(), "period");
        require((long) chip * code.length() <= period, "The code must fit within the period.");
        return ComposedSignal.computed(period, (n, iq, at) -> {
            iq[at] = n / chip >= code.length() ? 0 : code.charAt((int) (n / chip)) == '+' ? 1 : -1;
            iq[at + 1] = 0;
        });
    }

    private Signal noise(Recipe.Noise recipe) throws IOException {
        double band = share(recipe.bandwidth());
        require(
                recipe.samples() >= 1 && recipe.samples() <= MAX_SAMPLES,
                "Noise has from 1 to " + MessageText.count(MAX_SAMPLES) + " samples.");
        long independent = Math.round(recipe.samples() * (band == 1 ? 1 : band / NOISE_BAND));
        require(
                band <= 1 && independent >= 1,
                "The bandwidth must be within the sample rate of " + rate + ", and wide enough for so few samples.");
        ComposedSignal white = ComposedSignal.of(Signal.Coding.FLOAT, () -> {
            Random random = new Random(recipe.seed());
            return ComposedSignal.computed(independent, (n, iq, at) -> {
                        iq[at] = random.nextGaussian();
                        iq[at + 1] = random.nextGaussian();
                    })
                    .read();
        });
        return band == 1
                ? white
                : white.from(
                        Signal.Coding.FLOAT, new Resampler(white, independent, independent, recipe.samples())::open);
    }
}
