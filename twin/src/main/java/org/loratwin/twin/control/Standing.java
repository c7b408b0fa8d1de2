package org.loratwin.twin.control;

/**
 * The decision that holds in a cell.
 *
 * @param live false if it came from a recording
 */
public record Standing(String decisionId, long sequence, long timeMs, boolean targetMet, boolean live) {}
