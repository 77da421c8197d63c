package io.sigdock.waveform.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Draws in SVG. */
final class SvgCanvas implements Canvas {
    private final StringBuilder body = new StringBuilder();
    private final Map<Integer, StringBuilder> dots = new TreeMap<>();

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(10 * value), 1)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String colour(int rgb) {
        return String.format(Locale.ROOT, "#%06x", rgb);
    }

    @Override
    public void line(double[] points, int colour) {
        body.append("<polyline fill=\"none\" stroke-linejoin=\"round\" stroke=\"" + colour(colour) + "\" points=\""
                + DoubleStream.of(points).mapToObj(SvgCanvas::number).collect(Collectors.joining(" ")) + "\"/>\n");
    }

    @Override
    public void dot(double x, double y, double size, int colour) {
        dots.computeIfAbsent(colour, unused -> new StringBuilder())
                .append("M" + number(x - size / 2) + " " + number(y - size / 2) + "h" + number(size) + "v"
                        + number(size) + "h-" + number(size) + "z");
    }

    @Override
    public void text(String text, double x, double y, double along, boolean upright, int colour) {
        body.append("<text transform=\"translate(" + number(x) + " " + number(y) + ")" + (upright ? " rotate(-90)" : "")
                + "\" fill=\"" + colour(colour)
                + "\" text-anchor=\"" + (along == 0 ? "start" : along == 1 ? "end" : "middle") + "\">"
                + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</text>\n");
    }

    @Override
    public void write(OutputStream out) throws IOException {
        dots.forEach((colour, path) -> body.append("<path fill=\"" + colour(colour) + "\" d=\"" + path + "\"/>\n"));
        out.write(("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + HEIGHT
                        + "\" font-family=\"sans-serif\" font-size=\"" + FONT_SIZE
                        + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + body + "</svg>\n")
                .getBytes(UTF_8));
    }
}
