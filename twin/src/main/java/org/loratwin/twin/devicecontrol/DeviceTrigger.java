package org.loratwin.twin.devicecontrol;

/** Why a device's setting was changed. */
public enum DeviceTrigger {
    /** Its setting loses more than the target. */
    BREACH,
    /** A shorter frame meets the target with room to spare. */
    STEP_DOWN,
    /** Its setting has become illegal. */
    LIMIT,
    /** The twin's check of all devices together calls for another r. */
    COLLISIONS,
    /** An operator fixed r, for the device or its cell. */
    PIN,
    /** An operator handed r back to the controller. */
    RELEASE,
    /** Somebody else set the device while acting was off. */
    MANUAL
}
