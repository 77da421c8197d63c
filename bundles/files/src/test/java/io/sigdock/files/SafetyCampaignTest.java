package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.output.OutputGate;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.safety.Caller;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code -Dsafety.schedules} sets how many schedules run, and {@code -Dsafety.seed} the first one's seed. */
@Tag("slow")
class SafetyCampaignTest {
    private static final int SCHEDULES = Integer.getInteger("safety.schedules", 600);
    private static final long FIRST_SEED = Long.getLong("safety.seed", 1);
    // A schedule spends much of its time waiting.
    private static final int WORKERS = 4;

    @TempDir
    Path folder;

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void noScheduleBreaksARuleOnTheAir() throws IOException {
        Map<String, Long> counts = new ConcurrentSkipListMap<>();
        List<String> findings = new CopyOnWriteArrayList<>();
        AtomicLong next = new AtomicLong(FIRST_SEED);
        List<Caller> workers = new ArrayList<>();
        for (int n = 0; n < WORKERS; n++) {
            Path own = Files.createDirectory(folder.resolve("bench" + n));
            workers.add(Caller.start(() -> {
                try (SafetyCampaign campaign = new SafetyCampaign(own, UnaryOperator.identity())) {
                    for (long seed = next.getAndIncrement();
                            seed < FIRST_SEED + SCHEDULES && findings.size() < 10;
                            seed = next.getAndIncrement()) {
                        findings.addAll(campaign.run(seed));
                    }
                    campaign.counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
                }
            }));
        }
        assertThat(workers).map(worker -> worker.outcome().join()).containsOnlyNulls();
        System.out.println(SCHEDULES + " schedules, " + findings.size() + " findings: " + counts);
        assertThat(findings).isEmpty();
        assertThat(counts.get("RF went on")).isGreaterThan(SCHEDULES / 4L);
        assertThat(counts.get("CancelledException")).isGreaterThan(SCHEDULES / 20L);
    }

    @ParameterizedTest
    @CsvSource({"permit, switched RF on", "limits, on the air", "change, interleaved"})
    void withOnePartOfTheGateRemovedTheCampaignFails(String part, String finding) {
        try (SafetyCampaign campaign = new SafetyCampaign(folder, connection -> without(part, connection))) {
            assertThat(LongStream.rangeClosed(1, 2000)
                            .mapToObj(campaign::run)
                            .anyMatch(found -> found.toString().contains(finding)))
                    .isTrue();
        }
    }

    private static Connection without(String part, Connection connection) {
        OutputGate gate = connection.gate();
        Function<Object[], Object> stub =
                switch (part) {
                    case "permit" ->
                        unused -> replacing(
                                OutputGate.Permit.class,
                                replacing(OutputGate.Permit.class, gate.permit(), "check", none -> null),
                                "switchOn",
                                arguments -> ((Supplier<?>) arguments[0]).get());
                    case "limits" ->
                        unused -> replacing(OutputLimits.class, gate.limits(), "exceededBy", any -> Optional.empty());
                    default -> arguments -> connection.hold((Supplier<?>) arguments[1]);
                };
        return replacing(Connection.class, connection, "gate", unused -> replacing(OutputGate.class, gate, part, stub));
    }

    private static <T> T replacing(Class<T> type, T real, String name, Function<Object[], Object> stub) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    try {
                        return method.getName().equals(name) ? stub.apply(arguments) : method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
