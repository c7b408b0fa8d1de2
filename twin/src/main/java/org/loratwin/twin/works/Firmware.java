package org.loratwin.twin.works;

import java.util.List;

/** What a simulated sensor puts into its frames, and how it takes a downlink. */
public interface Firmware {

    /** An application payload on its FPort, in either direction. */
    @SuppressWarnings("ArrayRecordComponent") // Payloads are passed on and never changed.
    record Message(int port, byte[] payload) {}

    /** Takes a period's measurement, and returns its uplinks of at most that size each: the regular one first. */
    List<Message> measure(byte[] measurement, int roomBytes);

    void downlink(Message message);

    /** Returns the r that it is set to. */
    int redundancy();
}
