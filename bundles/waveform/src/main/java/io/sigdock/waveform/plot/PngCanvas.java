package io.sigdock.waveform.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;

/** Draws in memory, and so needs no display. */
final class PngCanvas implements Canvas {
    private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    private final Graphics2D pen = image.createGraphics();

    PngCanvas() {
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setStroke(new BasicStroke(1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
    }

    @Override
    public void line(double[] points, int colour) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int n = 2; n < points.length; n += 2) {
            path.lineTo(points[n], points[n + 1]);
        }
        pen.setColor(new Color(colour));
        pen.draw(path);
    }

    @Override
    public void dot(double x, double y, double size, int colour) {
        pen.setColor(new Color(colour));
        pen.fill(new Rectangle2D.Double(x - size / 2, y - size / 2, size, size));
    }

    @Override
    public void text(String text, double x, double y, double along, boolean upright, int colour) {
        Graphics2D turned = (Graphics2D) pen.create();
        turned.translate(x, y);
        turned.rotate(upright ? -Math.PI / 2 : 0);
        turned.setColor(new Color(colour));
        turned.drawString(text, (float) (-along * turned.getFontMetrics().stringWidth(text)), 0);
        turned.dispose();
    }

    @Override
    public void write(OutputStream out) throws IOException {
        ImageIO.write(image, "png", out);
    }
}
