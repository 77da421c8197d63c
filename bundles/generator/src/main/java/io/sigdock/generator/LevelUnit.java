package io.sigdock.generator;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.support.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/** The unit that a generator reports levels in. It is its last user's choice, so it is converted and never changed. */
enum LevelUnit {
    DBM(false, 0),
    // Into 50 ohms. An EMF is twice the voltage across the load.
    DBUV(false, -106.9897),
    DBUVEMF(false, -113.0103),
    V(true, 13.0103),
    VEMF(true, 6.9897);

    private final boolean volts;
    private final double offsetDb;

    LevelUnit(boolean volts, double offsetDb) {
        this.volts = volts;
        this.offsetDb = offsetDb;
    }

    /** From the answer to the unit query; dBm if there is none. */
    static LevelUnit of(List<Answer> answer) {
        String name = answer.isEmpty() ? "DBM" : answer.get(0).first().string();
        return Stream.of(values())
                .filter(unit -> unit.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new InstrumentException(
                                "The generator reports its level in " + Words.excerpt(name)
                                        + ", from which dBm cannot be told. Switch its amplitude reference off, or send it :UNIT:POW DBM."));
    }

    Power toPower(Datum value) {
        if (this == DBM) {
            return new Power(value.decimal());
        }
        double number = value.decimal().doubleValue();
        double dbm = (volts ? 20 * Math.log10(Math.max(number, 1e-15)) : number) + offsetDb;
        return new Power(BigDecimal.valueOf(dbm).setScale(2, RoundingMode.HALF_EVEN));
    }
}
