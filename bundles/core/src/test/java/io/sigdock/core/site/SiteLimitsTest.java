package io.sigdock.core.site;

import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.core.gate.LockFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is hard to stage on a bench: names that do not resolve, and other instruments that do not answer. */
class SiteLimitsTest {
    private static final Identity OURS = Identity.parse("Agilent, N5182A, MY1, A");

    @TempDir
    Path folder;

    private final CompletableFuture<List<String>> silence = new CompletableFuture<>();
    private final HostResolver hosts =
            new HostResolver(name -> name.equals("slow") ? silence.join() : List.of(), Duration.ofMillis(50));
    private final List<String> warnings = new ArrayList<>();
    private final List<String> asked = new ArrayList<>();
    private SiteLimits.Reply reply = new SiteLimits.Reply(Optional.empty(), false);

    @AfterEach
    void endLookups() {
        silence.complete(List.of());
    }

    private InstrumentKeys keys() {
        return new InstrumentKeys(new LockFolder(folder.resolve("locks")), hosts, TestPorts.shipped());
    }

    private SiteLimits limits(String target, String instruments) throws IOException {
        Path file = Files.writeString(folder.resolve("site.json"), "{instruments: {" + instruments + "}}");
        SiteSource.Snapshot now =
                new SiteSource(file, hosts, TestPorts.shipped(), new LockFolder(folder.resolve("locks"))).read();
        return new SiteLimits(now, now.require().find(target), OURS, keys(), new SiteLimits.Bench() {
            @Override
            public Optional<String> identity() {
                return InstrumentKeys.ofIdentity(OURS);
            }

            @Override
            public Map<SiteEntry, SiteLimits.Reply> identify(List<SiteEntry> entries) {
                entries.forEach(entry -> asked.add(entry.name()));
                return entries.stream().collect(Collectors.toMap(entry -> entry, entry -> reply));
            }

            @Override
            public List<String> transportKeys(SiteEntry entry) {
                return SiteEntry.USUAL_TRANSPORT_KEYS;
            }

            @Override
            public void warn(String text) {
                warnings.add(text);
            }
        });
    }

    private static Optional<String> at(SiteLimits limits, double level) {
        return limits.exceededBy(dbm(level), Decibels.of(0));
    }

    @ParameterizedTest
    @CsvSource({"slow, 192.0.2.10", "unknown, 192.0.2.10", "slow, GPIB0::19"})
    void anEntryThatDoesNotResolveKeepsItsLimitAndRefusesRfOn(String host, String target) throws IOException {
        SiteLimits limits = limits(target, "a: {address: '" + host + "', maxPower: 0}");
        assertThat(at(limits, 1).orElseThrow()).contains("maxPower of 0 dBm", "'a'", "serialNumber");
        assertThat(limits.objection().orElseThrow()).contains("does not resolve");
    }

    @Test
    void aSerialNumberOrAnEarlierAnswerSettlesAnEntryThatDoesNotResolve() throws IOException {
        SiteLimits other = limits("192.0.2.10", "a: {address: slow, maxPower: 0, serialNumber: MY2}");
        assertThat(List.of(other.objection(), at(other, 1))).allMatch(Optional::isEmpty);
        SiteLimits same = limits("192.0.2.10", "a: {address: slow, maxPower: 0, serialNumber: MY1}");
        assertThat(same.objection()).isEmpty();
        assertThat(at(same, 1)).contains("this instrument's maxPower of 0 dBm");
        keys().recordIdentity(Address.parse("slow"), "N5182A MY2");
        SiteLimits seen = limits("192.0.2.10", "a: {address: slow, maxPower: 0}");
        assertThat(List.of(seen.objection(), at(seen, 1))).allMatch(Optional::isEmpty);
    }

    @Test
    void aListedInstrumentWorksBesideOneThatDoesNotResolve() throws IOException {
        SiteLimits limits = limits("b", "a: {address: unknown, maxPower: 0}, b: {address: '192.0.2.10'}");
        assertThat(limits.objection()).isEmpty();
        assertThat(at(limits, 1)).isPresent();
    }

    @Test
    void anotherInstrumentIsAskedOnlyWhenItsLimitWouldMatter() throws IOException {
        String a = "a: {address: '192.0.2.11', maxPower: 0}";
        assertThat(at(limits("192.0.2.10", a), 0)).isEmpty();
        assertThat(at(limits("b", a + ", b: {address: '192.0.2.10', maxPower: 10}"), 5))
                .isEmpty();
        assertThat(at(limits("SIM::N5182A", a), 5)).isEmpty();
        assertThat(asked).isEmpty();
        assertThat(at(limits("192.0.2.10", a), 5)).isEmpty();
        assertThat(asked).containsExactly("a");
        assertThat(warnings).singleElement().asString().contains("'a'", "cannot be identified");
    }

    @ParameterizedTest
    @CsvSource({"N5182A MY1, false, true", "N5182A MY2, false, false", ", true, true"})
    void itsAnswerDecidesAndSilenceCountsAsOurs(String identity, boolean silent, boolean applies) throws IOException {
        reply = new SiteLimits.Reply(Optional.ofNullable(identity), silent);
        assertThat(at(limits("GPIB0::19", "a: {address: '192.0.2.11', maxPower: 0}"), 5)
                        .isPresent())
                .isEqualTo(applies);
    }
}
