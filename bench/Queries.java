package bench;

import io.sigdock.Sigdock;
import io.sigdock.api.scpi.Connection;

/** Times queries through the API, without error checks as its peers have none: {@code Queries ADDRESS COUNT}. */
public final class Queries {
    private Queries() {}

    public static void main(String[] arguments) {
        try (Sigdock dock = Sigdock.start();
                Connection connection = dock.connect(arguments[0]).withoutErrorChecks()) {
            long start = System.nanoTime();
            for (int left = Integer.parseInt(arguments[1]); left > 0; left--) {
                connection.query("*IDN?");
            }
            System.out.println("seconds " + (System.nanoTime() - start) / 1e9);
        }
    }
}
