package io.sigdock.files.ftp;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.net.ftp.FTP;
import org.osgi.service.component.annotations.Component;

/** Logs in to a generator's FTP server. */
@Component
public final class FtpRoute implements FileRoute {
    private static final int BUFFER_BYTES = 64 * 1024;

    @Override
    public String scheme() {
        return "ftp";
    }

    @Override
    public Channel open(URI via, Address instrument, Duration timeout) throws IOException {
        String mode = Objects.requireNonNullElse(via.getQuery(), "passive");
        if (!Set.of("active", "passive").contains(mode)) {
            throw new BadInputException("FTP is ?passive or ?active, not " + MessageText.excerpt(mode) + ".");
        }
        // URI finds no host in ftp://user@:21, or in a name with an underscore.
        Matcher authority = Pattern.compile("(?:([^:@]*)(?::(.*))?@)?(\\[.*]|[^:]*)(?::(\\d+))?")
                .matcher(Objects.requireNonNullElse(via.getAuthority(), ""));
        if (!authority.matches()) {
            throw new BadInputException(
                    "Write an FTP server as ftp://user:password@host:port, leaving out what is usual.");
        }
        String host = authority.group(3).isEmpty() ? hostOf(instrument) : authority.group(3);
        int port = authority.group(4) == null ? FTP.DEFAULT_PORT : TcpLink.port(authority.group(4));
        FtpChannel channel = new FtpChannel(client(timeout), timeout);
        try {
            channel.connect(host, port, mode.equals("active"));
            channel.logIn(Optional.ofNullable(authority.group(1)), Objects.requireNonNullElse(authority.group(2), ""));
            return channel;
        } catch (IOException e) {
            channel.close();
            throw new IOException(
                    "Cannot use FTP on port " + port + " of " + host + ": " + MessageText.reason(e)
                            + ". Check that FTP is switched on in the generator's LAN services, or use --via scpi.",
                    e);
        }
    }

    private static String hostOf(Address instrument) {
        boolean behindGateway = instrument.fields().stream().anyMatch(field -> field.matches("(?i)[gh]pib.*"));
        if (!Set.of("socket", "vxi11", "hislip", "telnet").contains(instrument.scheme()) || behindGateway) {
            throw new BadInputException(
                    instrument + " does not tell the generator's LAN address. Give it, as in --via ftp://192.0.2.10.");
        }
        return instrument.fields().get(0).replaceFirst(",\\d+$", "");
    }

    private static StoringFtpClient client(Duration timeout) {
        StoringFtpClient client = new StoringFtpClient();
        client.setConnectTimeout(Deadline.millis(timeout));
        client.setDefaultTimeout(Deadline.millis(timeout));
        client.setDataTimeout(timeout);
        client.setBufferSize(BUFFER_BYTES);
        // A small buffer, so that the reply to a transfer does not wait for megabytes of queued data.
        client.setSendDataSocketBufferSize(BUFFER_BYTES);
        return client;
    }
}
