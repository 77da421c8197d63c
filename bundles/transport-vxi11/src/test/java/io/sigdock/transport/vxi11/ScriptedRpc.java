package io.sigdock.transport.vxi11;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.Address;
import io.sigdock.testkit.ScriptedPeer;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** A VXI-11 core channel whose replies a test writes, word by word. */
final class ScriptedRpc implements AutoCloseable {
    record Call(int id, int procedure, ByteBuffer arguments) {
        int word(int index) {
            return arguments.getInt(4 * index);
        }

        /** A whole record that accepts this call. */
        byte[] reply(String data, int... words) {
            ByteBuffer record = ByteBuffer.allocate(28 + 4 * words.length + (data.length() + 3) / 4 * 4);
            record.putInt(0x8000_0000 | record.capacity() - 4)
                    .putInt(id)
                    .putInt(1)
                    .position(28);
            IntStream.of(words).forEach(record::putInt);
            return record.put(data.getBytes(ISO_8859_1)).array();
        }

        byte[] read(int error, int reason, String data) {
            return reply(data, error, reason, data.length());
        }
    }

    interface Answer {
        byte[] to(Call call) throws Exception;
    }

    final List<Call> calls = new CopyOnWriteArrayList<>();
    final Map<Integer, Answer> answers = new ConcurrentHashMap<>();
    final ScriptedPeer peer;

    ScriptedRpc() {
        takingAtMost(1024);
        answers.put(11, call -> call.reply("", 0, call.word(4)));
        try {
            peer = new ScriptedPeer(client -> {
                DataInputStream in = new DataInputStream(client.in());
                while (true) {
                    ByteBuffer record = ByteBuffer.wrap(in.readNBytes(in.readInt() & 0x7FFF_FFFF));
                    Call call = new Call(
                            record.getInt(0),
                            record.getInt(20),
                            record.position(40).slice());
                    calls.add(call);
                    client.out()
                            .write(answers.getOrDefault(call.procedure(), any -> any.reply("", 0, 0))
                                    .to(call));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The link's id is 0, which is a valid one. The abort channel is this same port. */
    void takingAtMost(int maxRecvSize) {
        answers.put(10, call -> call.reply("", 0, 0, port(), maxRecvSize));
    }

    private int port() {
        return peer.port();
    }

    Vxi11Link open(String device) throws IOException {
        return open(device, Duration.ofSeconds(5));
    }

    Vxi11Link open(String device, Duration timeout) throws IOException {
        return (Vxi11Link) new Vxi11Transport()
                .open(Address.parse("TCPIP::127.0.0.1," + port() + "::" + device + "::INSTR"), Map.of(), timeout);
    }

    List<Call> calls(int procedure) {
        return calls.stream().filter(call -> call.procedure() == procedure).toList();
    }

    @Override
    public void close() throws IOException {
        peer.close();
    }
}
