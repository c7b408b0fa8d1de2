package org.loratwin.twin.warning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;

/** All that is checked of one device's frames, and the warnings that result. docs/warnings.md lists them. */
public final class DeviceChecks {
    private final DeviceWarnings findings;
    private final CounterCheck counters;
    private final EmptyFrameCheck emptyFrames;
    private final PortCheck ports;
    private final RadioCheck radio;

    /** The stored state of the checks. Its size has a fixed bound. */
    public record State(
            List<DeviceWarnings.Finding> findings,
            CounterCheck.State counters,
            EmptyFrameCheck.State emptyFrames,
            PortCheck.State ports,
            RadioCheck.State radio) {
        public static final State EMPTY = new State(
                List.of(),
                CounterCheck.State.EMPTY,
                EmptyFrameCheck.State.EMPTY,
                PortCheck.State.EMPTY,
                RadioCheck.State.EMPTY);
    }

    /**
     * What is known of a frame beside its uplink.
     *
     * @param redundancy -1 if the layout finds no measurement in it
     * @param periodMs the device's; 0 while unknown
     * @param movedSite whether the frame before came through another application
     */
    public record Context(CountedFrame counted, int redundancy, double periodMs, boolean movedSite) {}

    /** Restores the checks; null stands for a device that was never checked. */
    public DeviceChecks(@Nullable State stored) {
        State state = stored == null ? State.EMPTY : stored;
        findings = new DeviceWarnings(state.findings);
        counters = new CounterCheck(state.counters);
        emptyFrames = new EmptyFrameCheck(state.emptyFrames);
        ports = new PortCheck(state.ports);
        radio = new RadioCheck(state.radio);
    }

    public State state() {
        return new State(findings.list(), counters.state(), emptyFrames.state(), ports.state(), radio.state());
    }

    /** Checks the device's newest frame, and returns whether it is a regular one with measurements. */
    public boolean frame(Uplink uplink, Context context, FrameSettings settings) {
        long elapsedMs = counters.sinceLastMs(uplink);
        counters.frame(uplink, context.counted, context.movedSite, findings);
        boolean regular = context.redundancy >= 0 && !ports.oversized(uplink, elapsedMs, findings);
        emptyFrames.frame(uplink, regular ? context.redundancy : -1, settings, findings);
        byte[] payload = uplink.payload();
        radio.frame(
                uplink,
                context.counted.missed(),
                regular && payload != null ? payload.length : 0,
                context.periodMs,
                settings,
                findings);
        return regular;
    }

    public void duplicate(Uplink uplink, CountedFrame counted) {
        counters.duplicate(uplink, counted, findings);
    }

    /** Withdraws the warnings whose causes are long gone. A recording keeps all, since it is judged as a whole. */
    public void expire(long timeMs) {
        findings.expire(timeMs);
    }

    public List<Warning> warnings(String deviceId) {
        return findings.list().stream()
                .map(finding -> new Warning(finding.code(), deviceId, finding.message()))
                .toList();
    }

    /** Returns whether the device's counters can show its loss. If not, nothing may be decided from them. */
    public boolean countable() {
        return counters.countable();
    }

    /** Returns whether empty frames show that the device's payload does not fit, so that its r must fall at once. */
    public boolean payloadTooLong() {
        return emptyFrames.displaced() > 0;
    }

    /** Returns the measurements that those empty frames have cost so far. No later frame has counted them yet. */
    public long displacedMeasurements() {
        return emptyFrames.displaced();
    }

    /** Returns the waveform whose limits a device must keep if it keeps changing them; null if it does not. */
    public @Nullable Modulation slowestIfHopping() {
        return radio.slowestIfHopping();
    }
}
