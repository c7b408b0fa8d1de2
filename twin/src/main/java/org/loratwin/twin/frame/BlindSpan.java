package org.loratwin.twin.frame;

/** A time in which loratwin did not listen to a source that keeps nothing for later. Frames due then are no radio loss. */
public record BlindSpan(long fromMs, long toMs) {}
