package org.loratwin.connectors.event;

/** The forms in which network servers speak. A server expects its downlinks in the form of its events. */
public enum Dialect {
    CHIRPSTACK_V4,
    /** For downlinks only: the JSON of releases before 4.6, which drop a command that has a field they do not know. */
    CHIRPSTACK_V4_EARLY,
    CHIRPSTACK_V4_PROTOBUF,
    CHIRPSTACK_V3,
    TTS,
    HELIUM,
    /** Any server whose fields are mapped by a table. None of them is sent downlinks. */
    MAPPED
}
