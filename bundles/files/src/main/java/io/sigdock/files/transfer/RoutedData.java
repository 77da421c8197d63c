package io.sigdock.files.transfer;

import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.scpi.SlowOperation;
import io.sigdock.support.scpi.WaitNotes;
import java.io.FilterInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file on a route such as FTP. The route does not use the connection, so this stream checks for an RF
 * off itself, and reports the wait while the generator stores the file.
 */
final class RoutedData extends FilterInputStream {
    private final Connection connection;
    private final long length;
    private long sent;
    private @Nullable WaitNotes storing;

    RoutedData(Connection connection, Block data) throws IOException {
        super(data.open());
        this.connection = connection;
        length = data.length();
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        connection.gate().checkTransfer();
        int count = in.read(into, offset, most);
        sent += Math.max(0, count);
        if (sent >= length && storing == null) {
            SlowOperation store = SlowOperation.storing(length);
            storing = WaitNotes.start(connection.listener(), store.activity(), store.timeout(connection.timeout()));
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        if (storing != null) {
            storing.close();
        }
        super.close();
    }
}
