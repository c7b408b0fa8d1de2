package org.loratwin.topology.message;

/** Stands in for a record that cannot be decoded, so that it does not block its partition. */
public record Undecodable(String reason, String excerpt) {}
