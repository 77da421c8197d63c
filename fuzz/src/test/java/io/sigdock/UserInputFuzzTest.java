package io.sigdock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.api.lxi.Field;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Percent;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Voltage;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Scale;
import java.util.List;
import java.util.function.Function;

/** What users type: addresses, quantities, names. The first character picks the parser. */
class UserInputFuzzTest extends Fuzz {
    private static final List<Function<String, Object>> PARSERS = List.of(
            Address::parse,
            Frequency::parse,
            Power::parse,
            Durations::parse,
            Percent::parse,
            Voltage::parse,
            Angle::parse,
            Decibels::parse,
            RemoteFile::parse,
            Marker::parse,
            Scale::parse,
            Field::parse,
            StateRegister::parse);

    @Override
    protected List<byte[]> seeds() {
        return texts(
                "ATCPIP0::host,111::gpib0,19::INSTR",
                "A[::1]:5025",
                "AUSB0::0x0957::0x1F01::MY1::INSTR",
                "AASRL/dev/ttyS0::INSTR",
                "B2.4e0 GHz",
                "C-20dBm",
                "C1 mW",
                "D250ms",
                "E30%",
                "F10 mV",
                "G90 deg",
                "H3dB",
                "Iname@WFM1",
                "I/user/bin/a",
                "J1=0-99,200",
                "K70%",
                "Lint32=5",
                "Lfloat64=1.5",
                "M1");
    }

    @Override
    protected void parse(byte[] data) {
        String text = new String(data, UTF_8);
        if (!text.isEmpty()) {
            Object value = PARSERS.get(text.charAt(0) % PARSERS.size()).apply(text.substring(1));
            assertThat(value.toString()).isNotNull();
            if (value instanceof Address address) {
                assertThat(Address.parse(address.toString())).isEqualTo(address);
            }
        }
    }
}
