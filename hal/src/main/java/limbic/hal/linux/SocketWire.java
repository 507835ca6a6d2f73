package limbic.hal.linux;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import jdk.net.ExtendedSocketOptions;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;

/** A port behind a dongle on the network, which passes its bytes on as they are. */
final class SocketWire implements Wire {
    private static final int CONNECTING_MILLIS = 2000;

    /** A dongle that has lost its power never says so. It is asked after so long a silence, and then so often. */
    private static final int PROBING_SECONDS = 5;

    private final SocketChannel channel;

    private SocketWire(SocketChannel channel) {
        this.channel = channel;
    }

    static Wire connect(SerialSettings settings) throws HardwareException {
        URI address = URI.create(settings.path());
        try {
            SocketChannel channel = SocketChannel.open();
            try {
                channel.socket()
                        .connect(new InetSocketAddress(address.getHost(), address.getPort()), CONNECTING_MILLIS);
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                        .setOption(StandardSocketOptions.SO_KEEPALIVE, true)
                        .setOption(ExtendedSocketOptions.TCP_KEEPIDLE, PROBING_SECONDS)
                        .setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, PROBING_SECONDS)
                        .configureBlocking(false);
                return new SocketWire(channel);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw new HardwareException(
                    settings.path()
                            + " cannot be reached: check its host and port, and that nothing else is connected to it",
                    e);
        }
    }

    @Override
    public int read(byte[] bytes) {
        try {
            return channel.read(ByteBuffer.wrap(bytes));
        } catch (IOException broken) {
            return -1;
        }
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        try {
            return channel.write(ByteBuffer.wrap(bytes, 0, length)) == length;
        } catch (IOException broken) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException alreadyGone) {
            // Nothing more can be done with it.
        }
    }
}
