package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.history.MissedRun;
import org.loratwin.twin.history.ReceptionHistory;

/** A device's lost frames that no cause has taken yet. Each is taken once, so the causes' shares add up. */
final class RemainingLoss {
    /** A rate of loss rests on at least this many frames, or else is taken for none. */
    private static final int MIN_BASELINE_FRAMES = 20;

    /** Even a link that has lost nothing may lose one frame in 200. */
    static final double LEAST_RATE = 0.005;

    private final ObservedDevice observed;
    private final TimeGrid grid;
    private final float[] sent;
    private final float[] lost;
    private final double allSent;
    private final double allLost;
    private final List<MissedRun> gaps = new ArrayList<>();
    private boolean overdueTaken;

    RemainingLoss(ObservedDevice observed, LossRow row, TimeGrid grid) {
        this.observed = observed;
        this.grid = grid;
        sent = new float[grid.steps()];
        lost = new float[grid.steps()];
        for (int step = 0; step < sent.length; step++) {
            lost[step] = row.lost()[step];
            sent[step] = lost[step] + (float) row.received()[step];
        }
        allSent = sum(sent);
        allLost = sum(lost);
        List<TimeSpan> blind = TimeSpan.union(observed.blind());
        for (MissedRun gap : history().longestGaps()) {
            if (gap.toMs() > grid.startMs() && 2 * span(gap).overlapMs(blind) < gap.lengthMs()) {
                gaps.add(gap);
            }
        }
    }

    static TimeSpan span(MissedRun run) {
        return new TimeSpan(run.fromMs(), run.toMs());
    }

    ObservedDevice observed() {
        return observed;
    }

    Device device() {
        return observed.device();
    }

    ReceptionHistory.State history() {
        return observed.history();
    }

    /** Returns the frames sent in the grid's time, whatever has been taken. */
    double allSent() {
        return allSent;
    }

    double allLost() {
        return allLost;
    }

    double sent() {
        return sum(sent);
    }

    double lost() {
        return sum(lost);
    }

    double sent(int step) {
        return sent[step];
    }

    double lost(int step) {
        return lost[step];
    }

    double rate() {
        return lost() / Math.max(1, sent());
    }

    /** Returns its longest gaps that are not taken yet. */
    List<MissedRun> gaps() {
        return List.copyOf(gaps);
    }

    /** Returns the mean time between its frames, lost ones included. */
    double intervalMs() {
        return observed.periodMs() > 0
                ? observed.periodMs()
                : (double) Math.max(1, history().lastMs() - history().firstMs())
                        / (double) Math.max(1, history().sent() - 1);
    }

    double meanGapFrames() {
        return Math.max(
                1,
                (double) history().recentGapFrames()
                        / (double) Math.max(1, history().recentGaps()));
    }

    /** Returns how many times bursts widen the variance of its count of lost frames. Gaps' lengths are geometric. */
    double burstFactor() {
        return 2 * meanGapFrames() - 1;
    }

    /** Returns the frames that it received in a span, as well as the steps tell. */
    double receivedIn(TimeSpan span) {
        double[] shares = grid.cover(List.of(span));
        double received = 0;
        for (int step = 0; step < shares.length; step++) {
            received += shares[step] >= 1 ? sent[step] - lost[step] : 0;
        }
        return received;
    }

    /**
     * Takes what it lost in those spans: whole gaps where it was not heard at all, and else what is above its usual loss.
     *
     * @param minSigmas how clearly the loss must be above the usual
     * @param minExcess the fewest frames that are put down to the cause where the device was heard at times
     * @param maxExcess the most
     */
    double takeDuring(List<TimeSpan> spans, double minSigmas, double minExcess, double maxExcess) {
        double taken = 0;
        List<TimeSpan> heardIn = new ArrayList<>();
        for (TimeSpan span : spans) {
            MissedRun gap = gaps.stream()
                    .filter(run -> 2 * span.overlapMs(run.fromMs(), run.toMs()) > span.lengthMs())
                    .findFirst()
                    .orElse(null);
            if (gap == null) {
                heardIn.add(span);
            } else {
                taken += takePart(gap, span);
            }
        }
        return taken + (heardIn.isEmpty() ? 0 : takeExcess(heardIn, minSigmas, minExcess, maxExcess));
    }

    /** Takes a whole gap. */
    double take(MissedRun gap) {
        return takePart(gap, span(gap));
    }

    private double takePart(MissedRun gap, TimeSpan span) {
        double intervalMs = (double) gap.lengthMs() / (double) (gap.frames() + 1);
        gaps.remove(gap);
        long frames = gap.frames()
                - keep(gap.fromMs(), span.fromMs(), intervalMs)
                - keep(span.toMs(), gap.toMs(), intervalMs);
        double[] shares = grid.cover(
                List.of(new TimeSpan(Math.max(gap.fromMs(), span.fromMs()), Math.min(gap.toMs(), span.toMs()))));
        double left = (double) frames;
        // The first pass takes each step's due part, and the second what rounding has moved into a neighbour.
        for (int pass = 0; pass < 2; pass++) {
            for (int step = grid.step(gap.fromMs()); step <= grid.step(gap.toMs()); step++) {
                double due = pass == 0 ? shares[step] * (double) grid.stepMs() / intervalMs : 1;
                left -= remove(step, Math.min(left, due));
            }
        }
        return (double) frames - left;
    }

    /** Puts back the part of a gap that lies well outside a cause's time, and returns its frames. */
    private long keep(long fromMs, long toMs, double intervalMs) {
        long frames = (long) ((double) (toMs - fromMs) / intervalMs) - 1;
        if (frames <= 0) {
            return 0;
        }
        gaps.add(new MissedRun(fromMs, toMs, frames));
        return frames;
    }

    private double takeExcess(List<TimeSpan> spans, double minSigmas, double minExcess, double maxExcess) {
        double[] shares = grid.cover(spans);
        double sentOutside = 0;
        double lostOutside = 0;
        for (int step = 0; step < shares.length; step++) {
            sentOutside += shares[step] == 0 ? sent[step] : 0;
            lostOutside += shares[step] == 0 ? lost[step] : 0;
        }
        double usual = sentOutside < MIN_BASELINE_FRAMES ? 0 : lostOutside / sentOutside;
        double[] excess = new double[shares.length];
        double net = 0;
        double above = 0;
        double sentInside = 0;
        for (int step = 0; step < shares.length; step++) {
            if (shares[step] > 0) {
                excess[step] = Math.min(lost[step] - usual * sent[step], Math.ceil(shares[step] * sent[step]));
                net += excess[step];
                above += Math.max(0, excess[step]);
                sentInside += sent[step];
            }
        }
        double sigma = Math.sqrt(Math.max(usual * (1 - usual), LEAST_RATE) * sentInside * burstFactor());
        if (net < Math.max(0.5, minExcess) || net < minSigmas * sigma) {
            return 0;
        }
        double taken = Math.min(net, maxExcess);
        for (int step = 0; step < shares.length; step++) {
            remove(step, Math.max(0, excess[step]) * taken / above);
        }
        gaps.removeIf(gap -> taken > 0 && 2 * span(gap).overlapMs(spans) > gap.lengthMs());
        return taken;
    }

    /** Takes up to that many frames from all times alike. */
    double takeAnyTime(double frames) {
        double all = lost();
        double taken = Math.max(0, Math.min(frames, all));
        for (int step = 0; step < lost.length && taken > 0; step++) {
            remove(step, lost[step] * taken / all);
        }
        return taken;
    }

    /** Takes the frames that it owes up to {@code endMs}, if it was last heard shortly before a silence began. */
    double takeOverdue(TimeSpan silence) {
        long lastMs = history().lastMs();
        double earlyBy = (double) (silence.fromMs() - lastMs) / intervalMs();
        if (overdueTaken
                || observed.periodMs() == 0
                || earlyBy < -1
                || (double) (silence.fromMs() - lastMs) > observed.silentAfterMs()) {
            return 0;
        }
        overdueTaken = true;
        return Math.max(0, Math.floor((double) (silence.toMs() - lastMs) / intervalMs() - 0.5));
    }

    private double remove(int step, double frames) {
        float removed = (float) Math.min(frames, lost[step]);
        lost[step] -= removed;
        sent[step] -= removed;
        return removed;
    }

    private static double sum(float[] counts) {
        double sum = 0;
        for (float count : counts) {
            sum += count;
        }
        return sum;
    }
}
