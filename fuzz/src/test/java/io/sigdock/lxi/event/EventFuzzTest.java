package io.sigdock.lxi.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.Fuzz;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Field;
import io.sigdock.api.lxi.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** LXI event packets. */
class EventFuzzTest extends Fuzz {
    @Override
    protected List<byte[]> seeds() {
        return Stream.of("int32=5", "utf8=text", "float64=1.5")
                .map(field -> EventPacketCodec.encode(Event.named("LAN0").withFields(List.of(Field.parse(field))))
                        .array())
                .toList();
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        Event event = EventPacketCodec.decode(ByteBuffer.wrap(data));
        if (event != null) {
            assertThat(EventPacketCodec.decode(EventPacketCodec.encode(event))).isEqualTo(event);
            assertThat(event.fields().toString() + Timebase.ASSUMED.toLocal(event.time()))
                    .isNotEmpty();
        }
    }
}
