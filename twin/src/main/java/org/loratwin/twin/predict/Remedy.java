package org.loratwin.twin.predict;

/**
 * A change to the deployment that would help where no r meets the target.
 *
 * @param change as an instruction, such as "add 2 s of jitter"
 * @param r the r to use with it
 * @param mlr the predicted MLR with the change and that r
 */
public record Remedy(String change, int r, double mlr, boolean targetMet) {}
