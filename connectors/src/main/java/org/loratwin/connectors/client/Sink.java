package org.loratwin.connectors.client;

import java.util.List;

/** Another system that takes records. One thread uses it, and it connects again by itself after a failure. */
public interface Sink<T> extends AutoCloseable {
    /** Returns where it is, with no secret. */
    String address();

    /**
     * Returns once the system has all the records. After a failure it may have some of them, and is sent them again.
     * With no records, this makes the system ready for them and shows that it is still there.
     */
    void write(List<T> records) throws DeliveryException, InterruptedException;

    /** Tries the system, and leaves nothing in it. */
    default void check() throws DeliveryException, InterruptedException {
        write(List.of());
    }

    @Override
    default void close() {}
}
