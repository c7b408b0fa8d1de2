package org.loratwin.connectors.mqtt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Recognises what a broker sends again on a new connection because our acknowledgement was lost with the old one. */
final class RedeliveryFilter {
    /** Brokers keep from 10 to some hundreds of messages unacknowledged. */
    private static final int REMEMBERED = 4096;

    private final Map<UUID, Long> connectionByDigest = new LinkedHashMap<>();

    /** Notes a message, and returns whether it already came on an earlier connection. */
    synchronized boolean seenBefore(byte[] payload, long connection) {
        Long earlier = connectionByDigest.put(UUID.nameUUIDFromBytes(payload), connection);
        if (connectionByDigest.size() > REMEMBERED) {
            connectionByDigest.remove(connectionByDigest.keySet().iterator().next());
        }
        return earlier != null && earlier < connection;
    }
}
