package io.sigdock.waveform.plot;

import io.sigdock.api.BadInputException;
import io.sigdock.support.AtomicFiles;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Draws into a PNG or an SVG file, whole or not at all. */
public final class Plots {
    private Plots() {}

    static void draw(Path file, List<Path> inputs, Consumer<Canvas> drawing) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new BadInputException("Cannot tell what to draw in " + file + ". End its name with .png or .svg.");
        }
        try (AtomicFiles files = new AtomicFiles(inputs)) {
            try (OutputStream out = files.create(file)) {
                Canvas canvas = name.endsWith(".png") ? new PngCanvas() : new SvgCanvas();
                drawing.accept(canvas);
                canvas.write(out);
            }
            files.commit();
        } catch (IOException e) {
            throw MessageText.cannot("write", file, e);
        } catch (LinkageError | InternalError e) {
            throw new BadInputException(
                    "This Java cannot draw a PNG (" + MessageText.reason(e)
                            + "). Install fontconfig and a font, or ask for .svg.",
                    e);
        }
    }

    /** Two responses in dB, over so many MHz to each side. */
    public static void beforeAndAfter(Path file, double megahertz, double[] before, double[] after, String title) {
        DoubleSummaryStatistics range = DoubleStream.concat(DoubleStream.of(before), DoubleStream.of(after))
                .summaryStatistics();
        draw(file, List.of(), canvas -> {
            Chart chart = new Chart(
                            canvas,
                            90,
                            60,
                            980,
                            600,
                            new Chart.Axis("Offset from the carrier (MHz)", -megahertz, megahertz),
                            new Chart.Axis("Gain (dB)", range.getMin() - 0.5, range.getMax() + 0.5))
                    .frame(title);
            IntToDoubleFunction offset = n -> megahertz * (2.0 * n / (before.length - 1) - 1);
            chart.curve(before.length, offset, n -> before[n], Figure.ORANGE);
            chart.curve(after.length, offset, n -> after[n], Figure.BLUE);
            chart.legend("Before", 60, Figure.ORANGE);
            chart.legend("After", 0, Figure.BLUE);
        });
    }
}
