package io.sigdock.waveform.plot;

import java.io.IOException;
import java.io.OutputStream;

/** A white picture, with y downward. Colours are RGB. */
interface Canvas {
    int WIDTH = 1100;
    int HEIGHT = 720;
    int FONT_SIZE = 13;

    /** Through points of x then y. */
    void line(double[] points, int colour);

    void dot(double x, double y, double size, int colour);

    /** {@code along} is 0 to start at x, 0.5 to centre on it and 1 to end there. Upright text reads upward. */
    void text(String text, double x, double y, double along, boolean upright, int colour);

    void write(OutputStream out) throws IOException;
}
