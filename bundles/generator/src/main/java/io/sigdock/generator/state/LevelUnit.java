package io.sigdock.generator.state;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Datum;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The unit that a generator reports levels in. It is its last user's choice, so it is converted and never changed. */
public enum LevelUnit {
    DBM(0, 0),
    DBW(0, 30),
    W(10, 30),
    // Into 50 ohms. An EMF is twice the voltage across the load.
    DBV(0, 13.0103),
    DBMV(0, -46.9897),
    DBUV(0, -106.9897),
    DBUVEMF(0, -113.0103),
    V(20, 13.0103),
    VEMF(20, 6.9897),
    /** Relative to the amplitude reference, or any other unit that cannot be converted to dBm. */
    DB(0, 0);

    private static final Pattern TYPED = Pattern.compile(
            "([+-]?(?:\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:\\s*E\\s*[+-]?0*\\d{1,2})?)\\s*(?:([KMUNP])(?=[VW]))?([A-Z]*)");
    private static final Map<String, Integer> EXPONENTS = Map.of("K", 3, "M", -3, "U", -6, "N", -9, "P", -12);
    private static final BigDecimal LARGEST_DBM = BigDecimal.valueOf(1000);

    private final int dbPerDecade;
    private final double offsetDb;

    LevelUnit(int dbPerDecade, double offsetDb) {
        this.dbPerDecade = dbPerDecade;
        this.offsetDb = offsetDb;
    }

    public static LevelUnit named(String name) {
        return Stream.of(values())
                .filter(unit -> unit.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(DB);
    }

    public static InstrumentException notAbsolute() {
        return new InstrumentException("The generator reports its level in dB or another unit from which dBm cannot be"
                + " told. Switch its amplitude reference off with 'sigdock set --clean', or send it :UNIT:POW DBM.");
    }

    public Power toPower(Datum value) {
        return this == DB ? OutputState.UNKNOWN_LEVEL : toPower(value.decimal(), 2);
    }

    private Power toPower(BigDecimal value, int decimals) {
        if (this == DBM) {
            return new Power(value);
        }
        double number = value.doubleValue();
        double dbm =
                (dbPerDecade > 0 ? dbPerDecade * Math.log10(Math.max(Math.abs(number), 1e-30)) : number) + offsetDb;
        return new Power(BigDecimal.valueOf(dbm).setScale(decimals, RoundingMode.HALF_EVEN));
    }

    /** Reads a SCPI parameter in upper case. A bare number is in this unit. */
    public Optional<Power> parse(String parameter) {
        Matcher typed = TYPED.matcher(parameter);
        if (!typed.matches()) {
            return Optional.empty();
        }
        LevelUnit unit = typed.group(3).isEmpty() ? this : named(typed.group(3));
        BigDecimal number = new BigDecimal(typed.group(1).replaceAll("\\s", ""))
                .scaleByPowerOfTen(typed.group(2) == null ? 0 : EXPONENTS.getOrDefault(typed.group(2), 0));
        // Bounded, because a level has no room for an exponent of 99.
        BigDecimal bounded = number.min(LARGEST_DBM).max(LARGEST_DBM.negate()).setScale(30, RoundingMode.CEILING);
        return unit == DB ? Optional.empty() : Optional.of(unit.toPower(bounded, 3));
    }
}
