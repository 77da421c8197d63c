package io.sigdock.api.lxi;

import io.sigdock.api.CheckResult;
import io.sigdock.api.Instrument;
import io.sigdock.api.Progress;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.sweep.Sweep;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The LXI class B interface of an MXG with firmware after A.01.50. */
@ProviderType
public interface LxiInstrument extends Instrument {
    /** A signal that can drive an outgoing event. */
    enum Source {
        WAITING_FOR_TRIGGER,
        OPERATION_COMPLETE,
        SWEEPING,
        SETTLING
    }

    record ClockState(int domain, boolean master, PtpTime time) {}

    /** A point of a synchronised sweep. A time is missing if its event did not reach this computer. */
    record Step(Frequency frequency, Optional<PtpTime> settled, Optional<PtpTime> measured, Power level) {}

    /**
     * The routes of a synchronised sweep's events: multicast, unless each of the three has its own endpoint. *
     *
     * @param patience how long either side may stay silent, beyond the dwell
     */
    record Handshake(Endpoint generator, Endpoint analyzer, Endpoint controller, int domain, Duration patience) {
        public static Handshake multicast(Optional<String> networkInterface) {
            Endpoint all = Endpoint.multicast(networkInterface);
            return new Handshake(all, all, all, 0, Duration.ofSeconds(5));
        }
    }

    ClockState clock();

    /** Tries the queries of {@code lxi-commands.txt} that change nothing. */
    List<CheckResult> check();

    void setPtpDomain(int domain);

    void setEventDomain(int domain);

    /** Sends an event on both edges of a source: by TCP to each host, and by UDP to a multicast group. */
    void send(String event, Source source, List<Endpoint> to);

    /** Stops every outgoing event and every LAN trigger. */
    void silence();

    /** Lets an event's edge fire a sweep or a point whose trigger is {@link io.sigdock.api.sweep.Trigger#LAN}. */
    void triggerOn(String event, boolean rising);

    /** Fires a sweep or a point whose trigger is {@link io.sigdock.api.sweep.Trigger#ALARM}. */
    void setAlarm(PtpTime first, Duration period, int count);

    /** Empties the event log, and returns what it held. */
    List<Happening> takeLog();

    /**
     * Steps this generator and an X-Series analyzer through a sweep's frequencies, each triggering the other.
     *
     * @throws io.sigdock.api.ConnectionException naming the point and the silent side, if they stall; RF is then off
     */
    List<Step> sweepWith(Connection analyzer, Sweep sweep, Handshake handshake, Progress progress);
}
