package org.loratwin.app.web;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.loratwin.twin.BadInputException;

/**
 * Where the server listens, and who may call it. An address beyond loopback with no token at all is refused.
 *
 * @param port 0 for any free one
 */
public record WebSettings(String host, int port, Tokens tokens) {
    private static final int LAST_PORT = 65_535;

    public WebSettings {
        if (port < 0 || port > LAST_PORT) {
            throw new BadInputException("the port must be from 0 to " + LAST_PORT + ", not " + port);
        }
        if (!resolve(host).isLoopbackAddress() && tokens.equals(Tokens.NONE)) {
            throw new BadInputException("listening on " + host
                    + " reaches beyond this machine, and needs a token: set the ingest, read or change token");
        }
    }

    public static WebSettings loopback(int port) {
        return new WebSettings("127.0.0.1", port, Tokens.NONE);
    }

    InetAddress address() {
        return resolve(host);
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException e) {
            throw new BadInputException("cannot listen on " + host + ": no such host", e);
        }
    }
}
