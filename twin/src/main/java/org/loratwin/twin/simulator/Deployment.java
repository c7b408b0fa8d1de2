package org.loratwin.twin.simulator;

import java.util.List;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

/** The senders on one spreading factor and the gateways that hear them. A frame arrives if any gateway decodes it. */
public record Deployment(List<Sender> senders, Modulation modulation, Receiver receiver, DownlinkLoad downlinks) {
    /** Longer than almost any frame, so that where a run begins, and so its draws, do not depend on the airtime. */
    private static final double MARGIN_SECONDS = 10;

    public Deployment {
        senders = List.copyOf(senders);
    }

    /** Creates a deployment whose gateways never send. */
    public Deployment(List<Sender> senders, Modulation modulation, Receiver receiver) {
        this(senders, modulation, receiver, DownlinkLoad.NONE);
    }

    /** Simulates the frames whose place on the grid lies before that time, and counts gaps for any r up to 64. */
    public GapCounter run(double durationSeconds, long seed) {
        GapCounter counter = new GapCounter(senders.size(), Frame.LONGEST_GAP);
        run(durationSeconds, seed, counter);
        return counter;
    }

    /** Simulates the frames whose place on the grid lies before that time, and reports them one by one. */
    public void run(double durationSeconds, long seed, FrameObserver observer) {
        run(durationSeconds, seed, (BatchObserver) observer);
    }

    /**
     * Simulates the frames whose place on the grid lies before that time, and reports them in batches. Traffic goes
     * on unobserved before and after, so that the first and last frames meet as much of it as the others.
     */
    public void run(double durationSeconds, long seed, BatchObserver observer) {
        run(durationSeconds, seed, observer, new RunBuffers());
    }

    void run(double durationSeconds, long seed, BatchObserver observer, RunBuffers buffers) {
        PeriodicShortcut rounds = PeriodicShortcut.of(this);
        if (rounds != null) {
            rounds.run(
                    firstIndex(senders.get(0), earliestSeconds() - latestSeconds()),
                    durationSeconds,
                    buffers.cleared(gateways()).air(),
                    new GatewayReceivers(modulation, receiver, downlinks, seed),
                    seed,
                    observer);
        } else {
            Run run = start(durationSeconds, seed, buffers);
            run.engine().advanceTo(run.endSeconds(), observer);
        }
    }

    /** An engine that has reported every observed frame once it has reached the end. */
    record Run(SimulationEngine engine, double endSeconds) {}

    Run start(double durationSeconds, long seed) {
        return start(durationSeconds, seed, new RunBuffers());
    }

    private Run start(double durationSeconds, long seed, RunBuffers buffers) {
        double latest = latestSeconds();
        double from = earliestSeconds() - latest;
        SimulationEngine engine =
                new SimulationEngine(modulation, receiver, buffers.cleared(gateways()), downlinks, seed);
        for (Sender sender : senders) {
            engine.add(sender, firstIndex(sender, from), sender.framesBefore(durationSeconds));
        }
        return new Run(engine, durationSeconds + latest);
    }

    private int gateways() {
        int gateways = 1;
        for (Sender sender : senders) {
            for (SimulatedLink link : sender.links()) {
                gateways = Math.max(gateways, link.gateway() + 1);
            }
        }
        return gateways;
    }

    /** A sender that starts late has no past. */
    private static long firstIndex(Sender sender, double fromSeconds) {
        return sender.phaseSeconds() < sender.periodSeconds()
                ? (long) Math.floor(fromSeconds / sender.periodSeconds())
                : 0;
    }

    /** Returns the most by which a frame starts before its place on the grid, as a negative number. */
    private double earliestSeconds() {
        return senders.stream()
                .mapToDouble(sender -> sender.jitter().leastSeconds())
                .reduce(0, Math::min);
    }

    /** Returns a bound on how long after its place on the grid a frame ends. */
    private double latestSeconds() {
        return senders.stream()
                .mapToDouble(sender ->
                        sender.jitter().greatestSeconds() + Math.max(MARGIN_SECONDS, sender.airtimeMs() / 1000))
                .reduce(0, Math::max);
    }
}
