package io.sigdock.files.catalog;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.Waveform;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Optional;

/** Keeps the crest factors of the waveforms that sigdock has sent, for a site's {@code maxPeakPower}. */
public final class CrestFactors {
    private CrestFactors() {}

    /**
     * The crest factor of waveforms that play together: the highest peak over the lowest RMS that is not zero, rounded
     * up.
     */
    public static Decibels of(Collection<Waveform> waveforms) {
        double peak = waveforms.stream()
                .mapToDouble(waveform -> waveform.levels().peakMagnitude())
                .max()
                .orElse(0);
        double rms = waveforms.stream()
                .mapToDouble(waveform -> waveform.levels().rms())
                .filter(value -> value > 0)
                .min()
                .orElse(0);
        BigDecimal db = BigDecimal.valueOf(new Levels(0, 0, peak, rms).crestFactorDb());
        return new Decibels(db.setScale(4, RoundingMode.HALF_EVEN).setScale(2, RoundingMode.CEILING));
    }

    /** Forgets the crest factor of a file that is about to be replaced by unmeasured samples. */
    public static void forget(Connection connection, RemoteFile file) {
        Directory directory = file.directory().destination();
        if (directory.holdsWaveforms() || directory == Directory.SEQ) {
            connection.gate().recordCrestFactor(file.name(), Optional.empty());
        }
    }
}
