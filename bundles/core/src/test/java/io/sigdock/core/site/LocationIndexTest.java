package io.sigdock.core.site;

import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationIndexTest {
    private static final Map<String, List<String>> NAMES = Map.of(
            "mxg", List.of("192.0.2.10"),
            "mxg.example", List.of("2001:db8:0:0:0:0:0:1", "192.0.2.10"),
            "esg", List.of("192.0.2.11"));

    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final HostResolver hosts = new HostResolver(
            name -> {
                asked.add(name);
                return NAMES.getOrDefault(name, List.of());
            },
            Duration.ofSeconds(30));

    private final DefaultPorts ports = TestPorts.shipped();

    private LocationIndex limiting(HostResolver hosts, String... addresses) {
        return new LocationIndex(
                Stream.of(addresses)
                        .map(address -> SiteReader.parse(
                                        Path.of("site.json"),
                                        "{instruments: {a: {address: '" + address + "', maxPower: -5}}}")
                                .get("a"))
                        .toList(),
                hosts,
                ports);
    }

    @Test
    void aLargeSiteIsCountedWithoutComparingItsEntries() {
        String entries = IntStream.range(0, 10_000)
                .mapToObj(n -> "g" + n + ": {address: 'host" + n + "', maxPower: -5}")
                .collect(Collectors.joining(","));
        SiteFile site =
                new SiteFile(SiteReader.parse(Path.of("site.json"), "{instruments: {" + entries + "}}"), hosts, ports);
        assertThat(site.mapOnDemand(entry -> site.maxPower(entry.address())).size())
                .isEqualTo(10_000);
        assertThat(asked).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mxg                         | 192.0.2.10                             | true
            mxg                         | TCPIP::MXG.example::INSTR              | true
            mxg:5026                    | 192.0.2.10:5026                        | true
            TCPIP::mxg::gpib0,19        | TCPIP::192.0.2.10::GPIB0,19::INSTR     | true
            TCPIP::mxg,4000::inst0      | TCPIP::192.0.2.10,4000::INSTR          | true
            PRLGX-TCPIP::mxg::19        | PRLGX-TCPIP::192.0.2.10::1234::19      | true
            GPIB::19                    | gpib0::19::INSTR                       | true
            unknown                     | TCPIP::unknown::hislip0                | true
            mxg                         | esg                                    | false
            mxg                         | 192.0.2.10:5026                        | false
            TCPIP::mxg::gpib0,19        | TCPIP::192.0.2.10::gpib0,20            | false
            TCPIP::mxg,4000::inst0      | TCPIP::mxg::inst0                      | false
            PRLGX-TCPIP::mxg::19        | PRLGX-TCPIP::mxg::20                   | false
            GPIB0::19                   | GPIB1::19                              | false
            unknown                     | another                                | false
            """)
    void aLimitFollowsTheInstrumentAndNoOther(String one, String other, boolean same) {
        assertThat(limiting(hosts, one).maxPower(Address.parse(other)).isPresent())
                .isEqualTo(same);
        assertThat(limiting(hosts, other).maxPower(Address.parse(one)).isPresent())
                .isEqualTo(same);
    }

    @Test
    void aLimitCoversEveryPortOfASchemeWhosePortsNobodyDeclared() {
        LocationIndex unknown = new LocationIndex(
                SiteReader.parse(Path.of("site.json"), "{instruments: {a: {address: 'mxg:5026', maxPower: -5}}}")
                        .values(),
                hosts,
                new DefaultPorts(scheme -> List.of()));
        assertThat(unknown.maxPower(Address.parse("mxg"))).contains(dbm(-5));
        assertThat(unknown.maxPower(Address.parse("esg"))).isEmpty();
    }

    @Test
    void aTransportThatStartsLaterAddsItsDefaultPort() {
        LocationIndex limits = limiting(hosts, "RACK::mxg::4000::3");
        assertThat(limits.maxPower(Address.parse("RACK::mxg::3"))).isEmpty();
        ports.add("rack", List.of("4000"));
        assertThat(limits.maxPower(Address.parse("RACK::mxg::3"))).contains(dbm(-5));
        assertThat(limits.maxPower(Address.parse("RACK::mxg::4000::3"))).contains(dbm(-5));
        assertThat(limits.maxPower(Address.parse("RACK::mxg::4001::3"))).isEmpty();
    }

    @Test
    void aNameIsLookedUpOnlyWhenItMayMatterAndOnlyOnce() {
        LocationIndex limits = limiting(hosts, "mxg");
        Stream.of("mxg", "GPIB0::19", "esg:5026").map(Address::parse).forEach(limits::maxPower);
        assertThat(asked).isEmpty();
        Stream.of("192.0.2.10", "esg", "esg").map(Address::parse).forEach(limits::maxPower);
        assertThat(asked).containsExactly("mxg", "esg");
    }

    @Test
    void aNameThatGetsNoAnswerHoldsUpNoOther() {
        CompletableFuture<List<String>> silence = new CompletableFuture<>();
        HostResolver slow =
                new HostResolver(name -> name.equals("gone") ? silence.join() : NAMES.get(name), Duration.ofSeconds(1));
        try {
            assertThat(limiting(slow, "gone", "mxg").maxPower(Address.parse("192.0.2.10")))
                    .contains(dbm(-5));
        } finally {
            silence.complete(List.of());
        }
    }
}
