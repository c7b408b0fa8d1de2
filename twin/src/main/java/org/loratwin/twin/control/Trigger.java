package org.loratwin.twin.control;

/** Why a cell's r was looked at. */
public enum Trigger {
    /** The MLR is above the threshold, with confidence. */
    BREACH,
    /** Devices came or went. */
    POPULATION,
    /** A shorter frame may meet the target with room to spare. */
    STEP_DOWN,
    /** An operator fixed r. */
    PIN,
    /** An operator handed r back to the controller. */
    RELEASE,
    /** Only the estimates are due; nothing is decided. */
    REVIEW
}
