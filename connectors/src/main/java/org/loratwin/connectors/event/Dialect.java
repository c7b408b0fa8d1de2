package org.loratwin.connectors.event;

/** The forms in which network servers speak. A server expects its downlinks in the form of its events. */
public enum Dialect {
    CHIRPSTACK_V4,
    CHIRPSTACK_V4_PROTOBUF,
    CHIRPSTACK_V3,
    TTS,
    HELIUM,
    /** Any server whose fields are mapped by a table. None of them is sent downlinks. */
    MAPPED
}
