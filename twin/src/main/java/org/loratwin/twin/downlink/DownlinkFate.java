package org.loratwin.twin.downlink;

/** What is known of a downlink. */
public enum DownlinkFate {
    /** It was issued, and the network server has said nothing about it. */
    ISSUED,
    /** It waits in the network server's queue. */
    QUEUED,
    /** A gateway took it for sending, which is no proof that the device heard it. */
    SENT,
    /** It was refused or discarded. */
    FAILED
}
