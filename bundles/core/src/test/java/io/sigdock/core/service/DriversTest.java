package io.sigdock.core.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.Instrument;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Driver.Support;
import io.sigdock.support.link.Threads;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class DriversTest {
    private static final String MXG = "Agilent Technologies,N5182A,1,1";

    private final Drivers drivers = new Drivers(new LazyBundleStarter(null));
    private long nextId;

    private record Named(String name, Connection connection) implements Instrument {}

    private record TestDriver(String name, Function<Identity, Support> support, Runnable onAttach)
            implements Driver<Named> {
        @Override
        public Class<Named> type() {
            return Named.class;
        }

        @Override
        public Support supports(Identity identity) {
            return support.apply(identity);
        }

        @Override
        public Named attach(Connection connection) {
            onAttach.run();
            return new Named(name, connection);
        }
    }

    private TestDriver add(TestDriver driver, int ranking) {
        drivers.add(driver, Map.of("service.ranking", ranking, "service.id", nextId++));
        return driver;
    }

    private TestDriver add(String name, int ranking, Function<Identity, Support> support) {
        return add(new TestDriver(name, support, () -> {}), ranking);
    }

    /** Its connection fails on any call that would talk to the instrument. */
    private Drivers.Attachment attach(String identity, Optional<String> model) {
        Connection connection = (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Connection.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "identity" -> Identity.parse(identity);
                    case "modelOverride" -> model;
                    case "address" -> Address.parse("SIM::TEST");
                    default -> throw new AssertionError("Choosing a driver called " + method.getName());
                });
        return drivers.newAttachment(Named.class, connection);
    }

    private static String name(Drivers.Attachment attachment) {
        return ((Named) attachment.current()).name();
    }

    private String chosenFor(String identity) {
        return name(attach(identity, Optional.empty()));
    }

    @Test
    void theMostSpecificDriverWinsWhateverItsRanking() {
        add("generic", 5, identity -> Support.ANY);
        add("maker", 9, identity -> identity.maker().equals("ACME") ? Support.MAKER : Support.NONE);
        add("model", -1, identity -> identity.model().equals("SG6") ? Support.MODEL : Support.NONE);
        assertThat(chosenFor(MXG)).isEqualTo("generic");
        assertThat(chosenFor("ACME,SG3,1,1")).isEqualTo("maker");
        assertThat(chosenFor("ACME,SG6,1,1")).isEqualTo("model");
        assertThat(chosenFor("")).isEqualTo("generic");
        assertThat(name(attach(MXG, Optional.of("SG6")))).isEqualTo("model");
    }

    @Test
    void tiesGoByRankingAndThenByAge() {
        add("old", 0, identity -> Support.ANY);
        add("young", 0, identity -> Support.ANY);
        assertThat(chosenFor(MXG)).isEqualTo("old");
        add("ranked", 1, identity -> Support.ANY);
        assertThat(chosenFor(MXG)).isEqualTo("ranked");
    }

    @Test
    void aDriverThatFailsToAnswerIsSkipped() {
        add("generic", 0, identity -> Support.ANY);
        add("faulty", 1, identity -> {
            throw new IllegalStateException("a plugin's fault");
        });
        assertThat(chosenFor(MXG)).isEqualTo("generic");
    }

    @Test
    void anUnsupportedInstrumentIsNamed() {
        add("none", 0, identity -> Support.NONE);
        assertThatThrownBy(() -> chosenFor(MXG))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("No Named driver supports", "N5182A", "add a plugin");
        assertThatThrownBy(() -> chosenFor("")).hasMessageContaining("identity was not read");
    }

    @Test
    void theHolderOfAConnectionIsNotBlockedByAThreadThatAttachesAfterASwap() throws Exception {
        ReentrantLock connection = new ReentrantLock();
        TestDriver old = add("old", 0, identity -> Support.ANY);
        Drivers.Attachment attachment = attach(MXG, Optional.empty());
        assertThat(name(attachment)).isEqualTo("old");
        CountDownLatch attaching = new CountDownLatch(1);
        add(
                new TestDriver("new", identity -> Support.ANY, () -> {
                    attaching.countDown();
                    connection.lock();
                    connection.unlock();
                }),
                0);
        drivers.remove(old);

        FutureTask<Instrument> waiter = new FutureTask<>(attachment::current);
        FutureTask<Instrument> holder = new FutureTask<>(() -> {
            connection.lock();
            try {
                Threads.start("waiter", waiter);
                attaching.await();
                return attachment.current();
            } finally {
                connection.unlock();
            }
        });
        Threads.start("holder", holder);

        assertThat(holder.get(30, TimeUnit.SECONDS)).isSameAs(waiter.get(30, TimeUnit.SECONDS));
    }
}
