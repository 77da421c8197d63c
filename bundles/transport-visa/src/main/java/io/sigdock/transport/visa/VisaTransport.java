package io.sigdock.transport.visa;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Finder;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.MessageText;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.NativeLink;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/**
 * Serves {@code VISA::resource} and {@code visa://host/resource}, and replaces the USB and GPIB transports where those
 * cannot work.
 */
@Component(property = "service.ranking:Integer=-1")
@SigdockTransport(schemes = {"visa", "remote-visa", "usbtmc", "gpib"})
public final class VisaTransport implements Transport, Finder {
    private static final String PREFIX = "VISA::";
    private static final List<String> WINDOWS = List.of("visa64", "visa32");
    private static final List<String> ELSEWHERE = List.of("visa", "ivivisa", "iovisa", "rsvisa", "VISA", "RsVisa");

    private static NativeApi library() throws IOException {
        return NativeApi.load(
                "visa",
                File.separatorChar == '/' ? ELSEWHERE : WINDOWS,
                "viOpenDefaultRM",
                "Install Keysight IO Libraries, NI-VISA or R&S VISA");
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
        Address resource = address.scheme().equals("visa")
                ? Address.parse(address.toString().split("::", 2)[1])
                : address;
        if (resource.scheme().equals("serial")
                || resource.toString().toUpperCase(Locale.ROOT).endsWith("::SOCKET")) {
            throw new BadInputException(
                    "Sockets and serial ports need no VISA. Leave " + PREFIX + " out of the address.");
        }
        try {
            NativeApi visa = library();
            return NativeLink.open("visa", timeout, () -> new VisaHandle(new ResourceManager(visa), resource, timeout));
        } catch (IOException e) {
            if (!address.scheme().equals("remote-visa")) {
                throw e;
            }
            throw new IOException(
                    MessageText.reason(e) + ". A visa:// address needs NI-VISA" + withoutVisa(address), e);
        }
    }

    private static String withoutVisa(Address remote) {
        String resource = remote.fields().get(1);
        Matcher gpib = Pattern.compile("(?i)GPIB(\\d*)::(\\d+)(::INSTR)?").matcher(resource);
        if (gpib.matches()) {
            return ". If the host is a LAN/GPIB gateway, write TCPIP::"
                    + remote.fields().get(0).replaceFirst(":\\d+$", "") + "::gpib"
                    + (gpib.group(1).isEmpty() ? "0" : gpib.group(1)) + "," + gpib.group(2) + "::INSTR";
        }
        return resource.matches("(?i)TCPIP.*") ? ". To reach the instrument directly, write " + resource : "";
    }

    @Override
    public void find(Search search) throws IOException {
        try (ResourceManager visa = new ResourceManager(library())) {
            for (String pattern : List.of("GPIB?*INSTR", "USB?*INSTR")) {
                visa.find(pattern).forEach(name -> search.found(Address.parse(PREFIX + name)));
            }
        }
        search.note("searched GPIB and USB through the VISA");
    }
}
