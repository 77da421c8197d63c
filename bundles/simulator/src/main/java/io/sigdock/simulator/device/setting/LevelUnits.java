package io.sigdock.simulator.device.setting;

import io.sigdock.simulator.scpi.Params;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Levels, which are kept in dBm at the connector. A bare number, and every reply, is in the unit last chosen and includes
 * the offset. The unit DB is relative to the reference.
 */
public record LevelUnits(Supplier<String> chosen, Supplier<BigDecimal> offset, Supplier<BigDecimal> reference)
        implements Units {
    private static final Pattern VOLTS = Pattern.compile("([MU]?)V(EMF)?");
    // One volt across 50 ohms.
    private static final double DBM_AT_ONE_VOLT = 10 * Math.log10(20);
    private static final double EMF_DB = 20 * Math.log10(2);

    @Override
    public BigDecimal read(Params.Quantity given) {
        return displayed(given).subtract(offset.get());
    }

    private BigDecimal displayed(Params.Quantity given) {
        String unit = given.suffix().isEmpty() ? chosen.get() : given.suffix();
        if (unit.equals("DBM")) {
            return given.number();
        }
        if (unit.equals("DB") && chosen.get().equals("DB")) {
            return given.number().add(reference.get());
        }
        double number = Math.max(-1e30, Math.min(1e30, given.number().doubleValue()));
        Matcher volts = VOLTS.matcher(unit);
        if (volts.matches()) {
            double prefixDb = volts.group(1).isEmpty() ? 0 : volts.group(1).equals("M") ? -60 : -120;
            return BigDecimal.valueOf(20 * Math.log10(Math.max(number, 1e-30)) + prefixDb + dbmAtOneVolt(unit));
        }
        if (!unit.matches("DBUV(EMF)?")) {
            throw given.invalidSuffix();
        }
        return BigDecimal.valueOf(number - 120 + dbmAtOneVolt(unit));
    }

    @Override
    public BigDecimal report(BigDecimal atConnector) {
        BigDecimal dbm = atConnector.add(offset.get());
        String unit = chosen.get();
        if (unit.equals("DB")) {
            return dbm.subtract(reference.get());
        }
        if (unit.equals("DBM")) {
            return dbm;
        }
        double dbVolts = dbm.doubleValue() - dbmAtOneVolt(unit);
        return new BigDecimal(unit.startsWith("DB") ? dbVolts + 120 : Math.pow(10, dbVolts / 20), new MathContext(9));
    }

    private static double dbmAtOneVolt(String unit) {
        return DBM_AT_ONE_VOLT - (unit.endsWith("EMF") ? EMF_DB : 0);
    }
}
