package org.loratwin.twin.warning;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Watches whether the limits and the model that a device's figures rest on are known to hold for it. */
public final class RadioCheck {
    /** Of the last 64 frames. ADR needs five steps from SF12 to SF7, and waits 20 frames or more between two. */
    private static final int CHANGES_TO_HOP = 8;

    private static final String DWELL_TIME = "dwell-time";

    private int spreadingFactor;
    private long changes;
    private boolean hopping;
    private @Nullable Modulation slowest;
    private int slowestAge;
    private boolean lossy;
    private boolean noDwellLimit;

    /** What the dwell limit was last found to matter for, or not. It is not stored, since the settings may change. */
    private @Nullable Modulation judgedModulation;

    private int judgedBytes;
    private @Nullable String dwellMessage;

    /**
     * The stored state of a check.
     *
     * @param changes bit i is set if the frame i back had another spreading factor than the one before it
     * @param slowest the slowest waveform of the latest frames, last used {@code slowestAge} frames ago
     * @param lossy whether a frame was ever lost, so that a larger r may be advised
     * @param noDwellLimit whether a frame was too long for a dwell limit, which shows that there is none
     */
    public record State(
            int spreadingFactor,
            long changes,
            boolean hopping,
            @Nullable Modulation slowest,
            int slowestAge,
            boolean lossy,
            boolean noDwellLimit) {
        static final State EMPTY = new State(0, 0, false, null, 0, false, false);
    }

    RadioCheck(State state) {
        spreadingFactor = state.spreadingFactor;
        changes = state.changes;
        hopping = state.hopping;
        slowest = state.slowest;
        slowestAge = state.slowestAge;
        lossy = state.lossy;
        noDwellLimit = state.noDwellLimit;
    }

    State state() {
        return new State(spreadingFactor, changes, hopping, slowest, slowestAge, lossy, noDwellLimit);
    }

    /** Returns the slowest waveform of a device that keeps changing them; else null. */
    @Nullable
    Modulation slowestIfHopping() {
        return hopping ? slowest : null;
    }

    /** Takes the newest frame; {@code payloadBytes} is 0 unless it is a regular one of known size. */
    void frame(
            Uplink uplink,
            long missed,
            int payloadBytes,
            double periodMs,
            FrameSettings settings,
            DeviceWarnings warnings) {
        lossy |= missed > 0;
        Reception heard = uplink.reception();
        region(uplink, settings, warnings);
        Modulation modulation = heard.modulation();
        if (modulation == null) {
            return;
        }
        if (!modulation.lora()) {
            warnings.raise(
                    "not-lora",
                    uplink.timeMs(),
                    () -> "The frames are " + modulation.label()
                            + ", for which LoRa's airtime and collisions do not hold. The counts, the airtime and the limits on r are "
                            + modulation.label()
                            + "'s own, but the twin's fading and collisions are LoRa's: rely on the counted loss, not on what it predicts for a change.");
            return;
        }
        hops(uplink, modulation, warnings);
        if (settings.dwellMs() != null) {
            warnings.withdraw(DWELL_TIME);
        } else if (!noDwellLimit && settings.rules(heard.region()).networkSetsDwell()) {
            dwell(uplink, modulation, payloadBytes, periodMs, settings, warnings);
        }
    }

    private static void region(Uplink uplink, FrameSettings settings, DeviceWarnings warnings) {
        Reception heard = uplink.reception();
        String name = heard.unknownRegion();
        if (name == null || settings.region() != null) {
            warnings.withdraw("region-unknown");
            return;
        }
        warnings.raise("region-unknown", uplink.timeMs(), () -> {
            Long hz = heard.frequencyHz();
            String cause = name.isEmpty()
                    ? "The events name no region"
                    : "The events name the region '" + name + "', whose limits are not known";
            String band = hz == null || Region.likelyAt(hz) == Region.EU868
                    ? ""
                    : ", and " + NumberText.megahertz(hz) + " is not EU868";
            return cause + band + ". The limits of " + settings.rules(heard.region())
                    + " were used. Give the region with --region, or the key region.";
        });
    }

    private void hops(Uplink uplink, Modulation modulation, DeviceWarnings warnings) {
        changes = changes << 1 | (spreadingFactor != 0 && spreadingFactor != modulation.spreadingFactor() ? 1 : 0);
        spreadingFactor = modulation.spreadingFactor();
        if (slowest == null || spreadingFactor >= slowest.spreadingFactor() || ++slowestAge >= Long.SIZE) {
            slowest = modulation.equals(slowest) ? slowest : modulation;
            slowestAge = 0;
        }
        hopping = Long.bitCount(changes) >= (hopping ? CHANGES_TO_HOP / 2 : CHANGES_TO_HOP);
        if (hopping && slowest != null) {
            String label = slowest.label();
            warnings.raise(
                    "changing-spreading-factor",
                    uplink.timeMs(),
                    () ->
                            "The device keeps changing its spreading factor, so the SF of a lost frame is unknown, and one r must suit them all. It is shown at the slowest, "
                                    + label
                                    + ", and is no evidence for that cell's decisions. For figures by SF, fix its data rate or turn on ADR.");
        }
    }

    private void dwell(
            Uplink uplink,
            Modulation modulation,
            int payloadBytes,
            double periodMs,
            FrameSettings settings,
            DeviceWarnings warnings) {
        if (uplink.leastAirtimeMs() > Region.DWELL_LIMIT_MS) {
            noDwellLimit = true;
            warnings.withdraw(DWELL_TIME);
            return;
        }
        if (!lossy || periodMs == 0) {
            return;
        }
        if (!modulation.equals(judgedModulation) || payloadBytes > judgedBytes) {
            judgedModulation = modulation;
            judgedBytes = payloadBytes;
            Region region = settings.rules(uplink.reception().region());
            FramePlan limited =
                    settings.withDwellMs(Region.DWELL_LIMIT_MS).plan(modulation, region, periodMs / 1000, payloadBytes);
            dwellMessage = limited.rMax()
                            == settings.plan(modulation, region, periodMs / 1000, payloadBytes)
                                    .rMax()
                    ? null
                    : "Any r above " + limited.rMax() + " is too long if the network sets " + region
                            + "'s dwell limit of 400 ms (" + NumberText.count(limited.roomBytes(), "byte") + " at "
                            + modulation.label()
                            + "), which the events do not show. The Things Stack sets it by default, and ChirpStack does not. Declare it with --dwell-time 400ms or --dwell-time off, or the key dwell-time.";
        }
        String message = dwellMessage;
        if (message != null) {
            warnings.raise(DWELL_TIME, uplink.timeMs(), () -> message);
        }
    }
}
