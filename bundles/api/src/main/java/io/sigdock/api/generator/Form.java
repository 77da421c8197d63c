package io.sigdock.api.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Percent;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.quantity.Voltage;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the values of a {@link Setting} are typed, shown, checked, sent and read back. */
public abstract class Form<T> {
    static final Form<Boolean> SWITCH =
            new Choice<>(List.of(true, false), Scpi::of, on -> on ? "on" : "off", Datum::asBoolean);

    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    static final Form<String> IP_ADDRESS =
            new Text("A.B.C.D", OCTET + "(\\." + OCTET + "){3}", "an IP address such as 192.0.2.10");
    static final Form<String> HOST_NAME = new Text(
            "NAME", "[A-Za-z]([A-Za-z0-9-]{0,18}[A-Za-z0-9])?", "a host name of up to 20 letters, digits and hyphens");

    private Form() {}

    /** For help: {@code on|off}, or a word such as {@code FREQ}. */
    public abstract String label();

    /** Reads a value as people type it. */
    public abstract T parse(String text);

    public String format(T value) {
        return String.valueOf(value);
    }

    /** Why no generator takes this value; nothing if one may. */
    public abstract Optional<String> objection(T value);

    public abstract String toScpi(T value);

    public abstract T fromScpi(Datum answer);

    /** Whether a value that was read back is the one asked for, but for the instrument's rounding. */
    public boolean agrees(T asked, T actual) {
        return format(asked).equalsIgnoreCase(format(actual));
    }

    /** The value in {@link #unit}, if it is a number. */
    public Optional<BigDecimal> number(T value) {
        return Optional.empty();
    }

    /** Such as {@code Hz} or {@code Seconds}; empty for none. */
    public String unit() {
        return "";
    }

    /** The least and the most that any model takes are given as people type them. */
    static Form<Frequency> frequency(String least, String most) {
        return new Numeric<>(
                new Measure<>(
                        "FREQ", "Hz", "", Frequency::parse, Frequency::new, Frequency::hertz, Frequency::toString),
                least,
                most,
                "0.1 Hz");
    }

    static Form<Duration> time(String least, String most) {
        return new Numeric<>(
                new Measure<>(
                        "TIME",
                        "Seconds",
                        "",
                        Durations::parse,
                        Durations::ofSeconds,
                        Durations::seconds,
                        Durations::format),
                least,
                most,
                "10 ns");
    }

    static Form<Percent> percent() {
        return new Numeric<>(
                new Measure<>(
                        "PERCENT", "Percent", "", Percent::parse, Percent::new, Percent::value, Percent::toString),
                "0",
                "100",
                "0.1");
    }

    static Form<Decibels> decibels(String most) {
        return new Numeric<>(
                new Measure<>("DB", "Db", "", Decibels::parse, Decibels::new, Decibels::db, Decibels::toString),
                "0",
                most,
                "0.01");
    }

    static Form<Angle> angle(String least, String most) {
        return new Numeric<>(
                new Measure<>("ANGLE", "Radians", " RAD", Angle::parse, Angle::new, Angle::radians, Angle::toString),
                least,
                most,
                "0.001");
    }

    static Form<Voltage> voltage(String most) {
        return new Numeric<>(
                new Measure<>("VOLTS", "Volts", " VP", Voltage::parse, Voltage::new, Voltage::volts, Voltage::toString),
                "0",
                most,
                "0.001");
    }

    static Form<Integer> whole(IntStream values) {
        return new Choice<>(values.boxed().toList(), String::valueOf, String::valueOf, answer -> (int) answer.asLong());
    }

    /** A form that reads any of the type's keywords in an answer, and sends only those offered. */
    static <K extends Enum<K> & Keyword> Form<K> keyword(EnumSet<K> offered) {
        List<K> all = List.of(offered.iterator().next().getDeclaringClass().getEnumConstants());
        return new Choice<K>(
                List.copyOf(offered),
                word -> word.mnemonic(),
                word -> word.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                answer -> all.stream()
                        .filter(word -> Stream.of(word.mnemonic(), word.name().replace("_", ""))
                                .anyMatch(answer.string().replaceFirst("1$", "")::equalsIgnoreCase))
                        .findFirst()
                        .orElseThrow(() -> new InstrumentException(
                                "The instrument answered '" + answer + "', which is none of " + all + ".")));
    }

    private record Measure<T>(
            String label,
            String unit,
            String suffix,
            Function<String, T> parse,
            Function<BigDecimal, T> of,
            Function<T, BigDecimal> number,
            Function<T, String> format) {}

    private static final class Numeric<T> extends Form<T> {
        private static final BigDecimal ROUNDING = new BigDecimal("0.01");

        private final Measure<T> measure;
        private final String least;
        private final String most;
        private final String resolution;

        Numeric(Measure<T> measure, String least, String most, String resolution) {
            this.measure = measure;
            this.least = least;
            this.most = most;
            this.resolution = resolution;
        }

        private BigDecimal of(T value) {
            return measure.number().apply(value);
        }

        @Override
        public String label() {
            return measure.label();
        }

        @Override
        public T parse(String text) {
            return measure.parse().apply(text);
        }

        @Override
        public String format(T value) {
            return measure.format().apply(value);
        }

        @Override
        public Optional<String> objection(T value) {
            return new Range<>(of(parse(least)), of(parse(most))).contains(of(value))
                    ? Optional.empty()
                    : Optional.of("Choose from " + format(parse(least)) + " to " + format(parse(most)));
        }

        @Override
        public String toScpi(T value) {
            return of(value).toPlainString() + measure.suffix();
        }

        @Override
        public T fromScpi(Datum answer) {
            return measure.of().apply(answer.decimal());
        }

        @Override
        public boolean agrees(T asked, T actual) {
            return of(asked)
                            .subtract(of(actual))
                            .abs()
                            .compareTo(of(parse(resolution)).max(of(asked).abs().multiply(ROUNDING)))
                    <= 0;
        }

        @Override
        public Optional<BigDecimal> number(T value) {
            return Optional.of(of(value));
        }

        @Override
        public String unit() {
            return measure.unit();
        }
    }

    private static final class Choice<T> extends Form<T> {
        private static final int MOST_LISTED = 8;

        private final List<T> values;
        private final Function<T, String> mnemonic;
        private final Function<T, String> word;
        private final Function<Datum, T> read;

        Choice(List<T> values, Function<T, String> mnemonic, Function<T, String> word, Function<Datum, T> read) {
            this.values = values;
            this.mnemonic = mnemonic;
            this.word = word;
            this.read = read;
        }

        @Override
        public String label() {
            return values.size() > MOST_LISTED
                    ? values.get(0) + ".." + values.get(values.size() - 1)
                    : values.stream().map(word).collect(Collectors.joining("|"));
        }

        @Override
        public T parse(String text) {
            return values.stream()
                    .filter(value -> format(value).equalsIgnoreCase(text.strip())
                            || toScpi(value).equalsIgnoreCase(text.strip()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("'" + text + "' is not one of " + label() + "."));
        }

        @Override
        public String format(T value) {
            return word.apply(value);
        }

        @Override
        public Optional<String> objection(T value) {
            return values.contains(value) ? Optional.empty() : Optional.of("Choose from " + label());
        }

        @Override
        public String toScpi(T value) {
            return mnemonic.apply(value);
        }

        @Override
        public T fromScpi(Datum answer) {
            return read.apply(answer);
        }

        @Override
        public Optional<BigDecimal> number(T value) {
            return value instanceof Integer whole ? Optional.of(BigDecimal.valueOf(whole)) : Optional.empty();
        }
    }

    private static final class Text extends Form<String> {
        private final String label;
        private final String pattern;
        private final String wanted;

        Text(String label, String pattern, String wanted) {
            this.label = label;
            this.pattern = pattern;
            this.wanted = wanted;
        }

        @Override
        public String label() {
            return label;
        }

        @Override
        public String parse(String text) {
            return text.strip();
        }

        @Override
        public Optional<String> objection(String value) {
            return value.matches(pattern) ? Optional.empty() : Optional.of("Give " + wanted);
        }

        @Override
        public String toScpi(String value) {
            return Scpi.quote(value);
        }

        @Override
        public String fromScpi(Datum answer) {
            return answer.string();
        }
    }
}
