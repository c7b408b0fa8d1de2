package org.loratwin.twin.allocation;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Transmitter;

/** The frames of one cell as a function of r: how long they are, what they cost, and which are legal. */
public record FramePlan(
        Modulation modulation, FrameFormat format, double periodSeconds, Limits limits, Transmitter transmitter) {
    /** Absorbs rounding where a value lies exactly on its limit. */
    private static final double TOLERANCE = 1 + 1e-9;

    /** The longest answer that a device regularly owes the network: DevStatusAns. LinkADRAns has 2 bytes. */
    public static final int MAC_ROOM_BYTES = 3;

    public double airtimeMs(int r) {
        return modulation.airtimeMs(format.frameBytes(r));
    }

    /** Returns f(r), the share of time that a sensor transmits. */
    public double dutyCycle(int r) {
        return airtimeMs(r) / (1000 * periodSeconds);
    }

    /** Returns E(r), the energy of one frame. */
    public double frameEnergyMj(int r) {
        return transmitter.energyMj(airtimeMs(r));
    }

    /** Returns the first limit that r breaks, or null if it is legal. */
    public @Nullable Limit brokenLimit(int r) {
        if (Math.ceil((double) r / format.newPerFrame()) * periodSeconds > limits.maxDelaySeconds() * TOLERANCE) {
            return Limit.DELAY;
        }
        if (r > limits.memory()) {
            return Limit.MEMORY;
        }
        if (format.payloadBytes(r) > limits.maxPayloadBytes()) {
            return Limit.PAYLOAD_SIZE;
        }
        if (airtimeMs(r) > limits.dwellMs() * TOLERANCE) {
            return Limit.DWELL_TIME;
        }
        return dutyCycle(r) > limits.dutyCycle() * TOLERANCE ? Limit.DUTY_CYCLE : null;
    }

    public boolean feasible(int r) {
        return brokenLimit(r) == null;
    }

    /** Returns r_max. It is 0 even where r = 0 breaks a limit, since nothing shorter can be sent. */
    public int rMax() {
        int r = 0;
        while (feasible(r + 1)) {
            r++;
        }
        return r;
    }

    /** Returns the largest payload that both the data rate and the dwell time allow. */
    public int roomBytes() {
        int bytes = limits.maxPayloadBytes();
        while (bytes > 0 && !fits(bytes)) {
            bytes--;
        }
        return bytes;
    }

    private boolean fits(int payloadBytes) {
        return payloadBytes <= limits.maxPayloadBytes()
                && modulation.airtimeMs(format.overheadBytes() + payloadBytes) <= limits.dwellMs() * TOLERANCE;
    }

    /**
     * Returns the largest legal r that leaves room for MAC commands. A fuller frame is legal too, but whenever the
     * device owes the network an answer, it sends an empty frame in its place. Raw LoRa needs no room.
     */
    public int rMaxWithMacRoom() {
        int r = rMax();
        while (r > 0 && format.overheadBytes() > 0 && !fits(format.payloadBytes(r) + MAC_ROOM_BYTES)) {
            r--;
        }
        return r;
    }

    /** Returns the limit that forbids r_max + 1. */
    public Limit bindingLimit() {
        return requireNonNull(brokenLimit(rMax() + 1));
    }

    /** Returns the airtime at which r is predicted: its own, or the largest legal frame's if r does not fit. */
    public double legalAirtimeMs(int r) {
        return airtimeMs(Math.min(r, rMax()));
    }
}
