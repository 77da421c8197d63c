package io.sigdock.support.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import jdk.net.ExtendedSocketOptions;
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

    @Test
    void keepAliveFitsTheOrdinaryTimeoutOnlyDuringALongWait() throws IOException {
        try (SocketChannel channel = SocketChannel.open()) {
            assumeTrue(
                    channel.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPCOUNT),
                    "Java cannot set it here");
            TcpLink.configure(channel, Duration.ofSeconds(30));
            try (KeepAlive probing = KeepAlive.tighten(channel.socket(), Duration.ofSeconds(5))) {
                assertThat(channel.getOption(ExtendedSocketOptions.TCP_KEEPIDLE)
                                + channel.getOption(ExtendedSocketOptions.TCP_KEEPCOUNT)
                                        * channel.getOption(ExtendedSocketOptions.TCP_KEEPINTERVAL))
                        .isEqualTo(5);
            }
            assertThat(channel.getOption(ExtendedSocketOptions.TCP_KEEPIDLE)).isEqualTo(30);
        }
    }
}
