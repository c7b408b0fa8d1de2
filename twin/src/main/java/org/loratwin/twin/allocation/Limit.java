package org.loratwin.twin.allocation;

/** The kinds of limit that can bind r. */
public enum Limit {
    DELAY("the delay limit"),
    MEMORY("the sensors' memory"),
    DUTY_CYCLE("the duty cycle"),
    PAYLOAD_SIZE("the largest legal payload"),
    DWELL_TIME("the dwell time");

    private final String phrase;

    Limit(String phrase) {
        this.phrase = phrase;
    }

    /** Returns the limit as a sentence names it. */
    public String phrase() {
        return phrase;
    }
}
