package io.sigdock.transport.vxi11;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.PendingReply;
import io.sigdock.support.link.Threads;
import io.sigdock.transport.vxi11.CoreChannel.Outcome;
import io.sigdock.transport.vxi11.CoreChannel.Procedure;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Inet4Address;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An instrument's own VXI-11 device, or one behind a gateway. */
final class Vxi11Link implements Link, Link.BusAccess, Link.ServiceRequests {
    private static final int END_FLAG = 8;
    private static final int END_REASON = 4;
    private static final int SEND_BUS_COMMAND = 0x020000;
    private static final int INTERFACE_CLEAR = 0x020010;
    private static final String LOCAL_LOCKOUT = "\u0011";
    private static final String HANDLE = "sigdock";
    private static final Duration FIRST_READ_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_READ_PAUSE = Duration.ofSeconds(2);

    /** Opens a link to another device of the same host. */
    interface Opener {
        CoreChannel open(String device, Duration timeout) throws IOException;
    }

    private final CoreChannel channel;
    private final String device;
    private final Opener opener;
    private final PendingReply pending = new PendingReply();
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private volatile @Nullable InterruptChannel interrupts;

    Vxi11Link(String device, Opener opener, Duration timeout) throws IOException {
        this.channel = opener.open(device, timeout);
        this.device = device;
        this.opener = opener;
    }

    /** Gathers a long message into the largest pieces that the instrument takes. */
    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        if (end && piece.position() == 0 && data.remaining() <= channel.largestWrite()) {
            write(data, true, timeout);
            return;
        }
        if (piece.capacity() == 0) {
            piece = ByteBuffer.allocate(channel.largestWrite());
        }
        PendingReply.move(data, piece);
        boolean last = end && !data.hasRemaining();
        if (last || !piece.hasRemaining()) {
            try {
                write(piece.flip(), last, timeout);
            } finally {
                piece.clear();
            }
        }
    }

    private void write(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        int flags = end ? END_FLAG : 0;
        while (data.hasRemaining()) {
            Outcome outcome = channel.call(
                    Procedure.WRITE,
                    Xdr.of(channel.id(), Deadline.millis(timeout), 0, flags).with(data),
                    timeout);
            // A timeout after some bytes is progress.
            int taken = Xdr.word(outcome.error() == CoreChannel.IO_TIMEOUT ? outcome.results() : outcome.orThrow());
            if (taken == 0) {
                throw new InterruptedIOException("the instrument took nothing");
            }
            // Some count the padding too.
            data.position(data.position() + (int) Math.min(Integer.toUnsignedLong(taken), data.remaining()));
        }
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        Duration pause = FIRST_READ_PAUSE;
        for (Duration left = timeout; pending.isEmpty(); left = pending.isEmpty() ? deadline.left() : left) {
            Outcome outcome = channel.call(
                    Procedure.READ, Xdr.of(channel.id(), channel.largestRead(), Deadline.millis(left), 0, 0, 0), left);
            boolean timedOut = outcome.error() == CoreChannel.IO_TIMEOUT;
            if (!timedOut || outcome.results().remaining() > 2 * Integer.BYTES) {
                ByteBuffer results = timedOut ? outcome.results() : outcome.orThrow();
                int reason = Xdr.word(results);
                pending.set(Xdr.opaque(results), !timedOut && (reason & END_REASON) != 0);
            } else if (deadline.left().compareTo(FIRST_READ_PAUSE) < 0) {
                throw new InterruptedIOException("the instrument timed out");
            } else {
                // The server has a shorter timeout of its own. Each read may queue an error, so the pauses grow.
                Threads.sleep(Collections.min(List.of(pause, deadline.left().minus(FIRST_READ_PAUSE.dividedBy(2)))));
                pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_READ_PAUSE));
            }
        }
        return pending.moveTo(into);
    }

    @Override
    public boolean marksEnds() {
        return true;
    }

    @Override
    public boolean isQuiet() {
        return channel.tcp().isQuiet();
    }

    @Override
    public Set<BusOperation> operations() {
        return EnumSet.allOf(BusOperation.class);
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        switch (operation) {
            case CLEAR -> {
                piece.clear();
                pending.clear();
                channel.generic(Procedure.CLEAR, timeout);
            }
            case TRIGGER -> channel.generic(Procedure.TRIGGER, timeout);
            case REMOTE -> channel.generic(Procedure.REMOTE, timeout);
            case LOCAL -> channel.generic(Procedure.LOCAL, timeout);
            case LOCKOUT -> {
                // For an instrument's own device, this call alone locks the keys.
                channel.generic(Procedure.REMOTE, timeout);
                if (isBehindGateway()) {
                    onGatewaysBus(SEND_BUS_COMMAND, LOCAL_LOCKOUT, timeout);
                }
            }
            case ABORT -> {
                if (isBehindGateway()) {
                    onGatewaysBus(INTERFACE_CLEAR, "", timeout);
                } else {
                    channel.abort(timeout);
                }
            }
            case LOCK -> channel.lock(timeout);
            case UNLOCK ->
                channel.call(Procedure.UNLOCK, Xdr.of(channel.id()), timeout).ifSupported();
            default -> throw new IllegalArgumentException(operation.name());
        }
    }

    private boolean isBehindGateway() {
        return device.contains(",");
    }

    private void onGatewaysBus(int command, String data, Duration timeout) throws IOException {
        try (CoreChannel bus = opener.open(device.substring(0, device.indexOf(',')), timeout)) {
            Xdr arguments = Xdr.of(bus.id(), 0, Deadline.millis(timeout), 0, command, 1, 1);
            bus.call(Procedure.DO_COMMAND, arguments.with(data), timeout).ifSupported();
        }
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        return Xdr.word(channel.generic(Procedure.READ_STB, timeout));
    }

    @Override
    public boolean listen(Runnable onRequest, Duration timeout) throws IOException {
        if (!(channel.tcp().localHost() instanceof Inet4Address local)) {
            return false;
        }
        InterruptChannel opened = new InterruptChannel(channel.tcp(), onRequest);
        try {
            Xdr where = Xdr.of(
                    ByteBuffer.wrap(local.getAddress()).getInt(),
                    opened.port(),
                    InterruptChannel.PROGRAM,
                    CoreChannel.VERSION,
                    0);
            if (channel.call(Procedure.CREATE_INTERRUPT_CHANNEL, where, timeout).error() == 0
                    && channel.call(
                                            Procedure.ENABLE_SRQ,
                                            Xdr.of(channel.id(), 1).with(HANDLE),
                                            timeout)
                                    .error()
                            == 0) {
                interrupts = opened;
            }
            return interrupts != null;
        } finally {
            if (interrupts == null) {
                opened.close();
            }
        }
    }

    @Override
    public void close() {
        try (InterruptChannel opened = interrupts) {
            interrupts = null;
            // With the handle, and only if enabled: anything else has crashed instruments.
            channel.close(
                    opened == null
                            ? Map.of()
                            : Map.of(
                                    Procedure.ENABLE_SRQ,
                                    Xdr.of(channel.id(), 0).with(HANDLE),
                                    Procedure.DESTROY_INTERRUPT_CHANNEL,
                                    Xdr.of()));
        }
    }
}
