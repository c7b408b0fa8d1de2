package org.loratwin.twin.control;

/**
 * The decision that holds in a cell.
 *
 * @param realTime false if it came from a recording
 */
public record ActiveDecision(String decisionId, long sequence, long timeMs, boolean targetMet, boolean realTime) {}
