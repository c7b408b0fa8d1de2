package org.loratwin.twin.frame;

/**
 * An event that could not be counted.
 *
 * @param source the file, topic or route that it came from
 * @param line its line in a file, from 1; 0 where there are no lines
 * @param excerpt the start of the event, as text
 */
public record Reject(String source, long line, String reason, String excerpt) {}
