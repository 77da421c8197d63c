package io.sigdock.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.support.MessageText;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final AtomicLong millis = new AtomicLong();
    private final ProgressBar bar =
            new ProgressBar(new PrintStream(err), true, () -> millis.get() * 1_000_000, MessageText::bytes);

    @Test
    void aLongDownloadShowsItsRateAndTheTimeLeft() {
        bar.update("Downloading", 0, 200_000_000);
        millis.set(25_000);
        bar.update("Downloading", 50_000_000, 200_000_000);
        assertThat(err.toString(UTF_8))
                .startsWith("\rDownloading [#####---------------]  25% of 200.0 MB, 2.0 MB/s, 1:15 left");
    }

    @Test
    void aShortOneShowsNothing() {
        bar.update("Downloading", 10, 20);
        millis.set(100);
        bar.update("Downloading", 20, 20);
        bar.close();
        assertThat(err.size()).isZero();
    }
}
