package org.loratwin.twin.cause;

import org.jspecify.annotations.Nullable;

/** The kinds of cause, each with what an operator can do about it. None names an r: the controller alone does. */
public enum CauseKind {
    NETWORK_OUTAGE(
            "outage",
            null,
            "Check the network server, the backhaul and the gateways' power for that time. Repeats cannot bridge a long"
                    + " outage; a log in the devices can."),
    SITE_OUTAGE(
            "outage",
            null,
            "Check that application's integration on the network server, and the power where its devices are. Repeats"
                    + " cannot bridge a long outage; a log in the devices can."),
    GROUP_OUTAGE(
            "outage",
            null,
            "Look for what these devices share: a gateway, a supply, a room. Repeats cannot bridge a long outage; a log"
                    + " in the devices can."),
    DEVICE_OUTAGE(
            "outage",
            "had outages of their own",
            "Check the antenna, and what stood in the way at that time. Repeats cannot bridge a long outage; a log in"
                    + " the device can."),
    GATEWAY(
            "gateway",
            null,
            "Check its power and backhaul, and put a second gateway in reach of the devices that depend on it."),
    CHANNEL(
            "channel",
            null,
            "Look for interference on it and check that every gateway listens there, or take it out of the channel plan."),
    SHARED(
            "shared",
            null,
            "Look for what happens near these devices at those times: a machine, a door, another radio."),
    WEAK_LINK(
            "link",
            "have a weak signal",
            "Move the antenna or a gateway closer, or give ADR more margin so that it picks a higher SF."),
    WIDESPREAD_FADING("link", null, "Add a gateway or raise its antenna, or move the devices to a higher SF or power."),
    BLOCKED_LINK(
            "link",
            "are cut off in bursts",
            "Move the antenna clear of what comes and goes, such as doors and vehicles, or add a gateway on another side."),
    LOSSY_LINK(
            "link",
            "lose more than the others",
            "Check the antenna and its place, and look for another radio close by."),
    COLLISIONS(
            "collisions",
            null,
            "Add jitter or channels, send less often, or move devices with a good signal to a lower SF."),
    PAYLOAD(
            "payload",
            "send empty frames, since their payload is too long",
            "Shorten the payload, or keep ADR from choosing a data rate that cannot carry it.");

    private final String label;
    private final @Nullable String ofSeveral;
    private final String remedy;

    CauseKind(String label, @Nullable String ofSeveral, String remedy) {
        this.label = label;
        this.ofSeveral = ofSeveral;
        this.remedy = remedy;
    }

    /** Returns its name in public output, which several kinds share. */
    public String label() {
        return label;
    }

    /** Returns what is said of several devices that each have this cause; null if it is not one device's own. */
    @Nullable
    String ofSeveral() {
        return ofSeveral;
    }

    public String remedy() {
        return remedy;
    }
}
