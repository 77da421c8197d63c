package io.sigdock.transport.gpib;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Finder;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.NativeLink;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/**
 * Serves {@code GPIB0::19::INSTR}, and lists the listeners on each board. The user installs the library, which is
 * loaded on first use.
 */
@Component
@SigdockTransport(schemes = "gpib")
public final class GpibTransport implements Transport, Finder {
    private static final int BOARDS_SEARCHED = 4;
    private static final int LAST_ADDRESS = 30;
    private static final int OPTION_OWN_ADDRESS = 1;

    private static NativeApi library() throws IOException {
        return NativeApi.load(
                "gpib",
                File.separatorChar == '/' ? List.of("libgpib.so.0", "ni4882", "gpib") : List.of("ni4882", "gpib-32"),
                "ibdev",
                "Install linux-gpib, NI-488.2 or a VISA");
    }

    @Override
    public boolean isUsable() {
        try {
            library();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        List<String> fields = address.fields();
        if (fields.size() > 2
                || !address.board().matches("\\d{1,2}")
                || !fields.stream().allMatch(field -> field.matches("[012]?\\d|30"))) {
            throw new BadInputException("Write a GPIB address as GPIB0::19::INSTR, with numbers from 0 to 30.");
        }
        GpibHandle.Place place = new GpibHandle.Place(
                Integer.parseInt(address.board()),
                Integer.parseInt(fields.get(0)),
                fields.size() == 2 ? Integer.parseInt(fields.get(1)) : -1);
        NativeApi gpib = library();
        return NativeLink.open("gpib", timeout, () -> new GpibHandle(gpib, place));
    }

    @Override
    public void find(Search search) throws IOException {
        NativeApi gpib = library();
        for (int board = 0; board < BOARDS_SEARCHED; board++) {
            int[] own = new int[1];
            if ((gpib.call("ibask", board, OPTION_OWN_ADDRESS, own) & GpibHandle.ERROR) != 0) {
                continue;
            }
            for (int primary = 0; primary <= LAST_ADDRESS; primary++) {
                short[] listens = new short[1];
                if (primary != own[0]
                        && (gpib.call("ibln", board, primary, 0, listens) & GpibHandle.ERROR) == 0
                        && listens[0] != 0) {
                    search.found(Address.parse("GPIB" + board + "::" + primary + "::INSTR"));
                }
            }
            search.note("searched GPIB board " + board);
        }
    }
}
