package org.loratwin.connectors.client;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.UnresolvedAddressException;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Says why a connection failed, in words that go on from the server's address. */
public final class ConnectionFailures {
    private static final int PROBE_MS = 3000;
    private static final int TLS_ALERT = 21;
    private static final int TLS_HANDSHAKE = 22;

    private enum Greeting {
        TLS,
        OTHER,
        NONE,
        UNREACHABLE
    }

    private ConnectionFailures() {}

    public static String describe(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            chain.add(cause);
        }
        if (has(chain, UnknownHostException.class) || has(chain, UnresolvedAddressException.class)) {
            return "cannot be reached: no such host";
        }
        Throwable root = chain.get(chain.size() - 1);
        // Java's HTTP client gives a refused connection no message, and Netty puts the name of the system call first.
        String unnamed = has(chain, ConnectException.class) ? "Connection refused" : root.toString();
        String message = Objects.requireNonNullElse(root.getMessage(), unnamed)
                .replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "");
        return (has(chain, SSLException.class) ? "fails the TLS handshake: " : "cannot be reached: ") + message;
    }

    private static boolean has(List<Throwable> chain, Class<? extends Throwable> kind) {
        return chain.stream().anyMatch(kind::isInstance);
    }

    /**
     * Finds out whether a connection failed because one side speaks TLS and the other does not, which client libraries
     * report as a closed connection or as garbage. It opens one more connection to tell.
     *
     * @param other what selects the other kind of connection, such as {@code mqtts://}
     * @return null if the two sides agree, or if the server does not tell
     */
    public static @Nullable String tlsMismatch(String host, int port, boolean usedTls, String other) {
        Greeting greeting = greet(host, port);
        if (!usedTls) {
            return greeting == Greeting.TLS ? "expects TLS on this port; use " + other : null;
        }
        return switch (greeting) {
            case OTHER -> "does not speak TLS on this port; use " + other + ", or its port for TLS";
            case NONE -> "does not answer a TLS handshake; if this is a plain port, use " + other;
            case TLS, UNREACHABLE -> null;
        };
    }

    private static Greeting greet(String host, int port) {
        try (Socket socket = new Socket()) {
            byte[] hello = clientHello(host, port);
            socket.connect(new InetSocketAddress(host, port), PROBE_MS);
            return answer(socket, hello);
        } catch (IOException | NoSuchAlgorithmException e) {
            return Greeting.UNREACHABLE;
        }
    }

    private static Greeting answer(Socket socket, byte[] hello) {
        try {
            socket.setSoTimeout(PROBE_MS);
            socket.getOutputStream().write(hello);
            int recordType = socket.getInputStream().read();
            return recordType == TLS_HANDSHAKE || recordType == TLS_ALERT ? Greeting.TLS : Greeting.OTHER;
        } catch (SocketTimeoutException e) {
            return Greeting.NONE;
        } catch (IOException e) {
            return Greeting.OTHER;
        }
    }

    private static byte[] clientHello(String host, int port) throws NoSuchAlgorithmException, SSLException {
        SSLEngine engine = SSLContext.getDefault().createSSLEngine(host, port);
        engine.setUseClientMode(true);
        ByteBuffer packet = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
        engine.wrap(ByteBuffer.allocate(0), packet);
        byte[] hello = new byte[packet.position()];
        packet.get(0, hello);
        return hello;
    }
}
