package io.sigdock.support.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TcpLinkTest {
    @Test
    void smallWritesAreNotHeldBackAndAnIdleLinkIsKeptAlive() throws IOException {
        try (SocketChannel channel = SocketChannel.open()) {
            TcpLink.configure(channel, Duration.ofSeconds(30));
            assertThat(channel.getOption(StandardSocketOptions.TCP_NODELAY)).isTrue();
            assertThat(channel.getOption(StandardSocketOptions.SO_KEEPALIVE)).isTrue();
        }
    }
}
