package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.history.MissedRun;

/**
 * Finds the times in which a gateway, a site or the whole network heard none of its devices.
 *
 * <p>Each end of a device's silence is a moment at which it was heard. So a common silence lies between two neighbouring
 * ends, and nearly all devices have a silence around it. Not all need to: a slow one may have sent nothing in that time,
 * and a poor link keeps only its longest silences.
 */
final class CommonSilence {
    private static final double MIN_SILENT_SHARE = 0.6;
    private static final double MIN_FRAMES_DUE = 20;
    private static final int MIN_PERIODS = 3;

    /** With one or two links, a silence must be far longer than a blocked link's before it counts against a gateway. */
    private static final double MIN_FRAMES_DUE_OF_FEW = 200;

    private static final int FEW = 2;
    private static final double MIN_SHARE_OF_ONE = 0.9;

    /** Two silences begin together if they do so within this many of their frames. */
    private static final int ALIGNED_FRAMES = 2;

    /** A link that was heard this few of its frames before a silence began was in use until then. */
    private static final int IN_USE_FRAMES = 10;

    /** Statuses are published every few seconds, so a shorter silence up to now may be none. */
    private static final long MIN_ONGOING_MS = 60_000;

    private final List<ReceptionTimes> hearings;

    /** A moment at which a device was heard, and the rates of frames that become due or silent with it. */
    private record Moment(long timeMs, double due, double silent) {}

    CommonSilence(List<ReceptionTimes> hearings) {
        this.hearings = hearings;
    }

    /** Returns the silences that have ended, and that several devices bear out. */
    List<TimeSpan> ofSeveral() {
        return candidates(MIN_SILENT_SHARE, MIN_FRAMES_DUE).stream()
                .filter(this::beyondChance)
                .toList();
    }

    /** Returns the long silences that have ended, in which other gateways went on hearing the devices. */
    List<TimeSpan> whileHeardElsewhere() {
        return candidates(MIN_SHARE_OF_ONE, MIN_FRAMES_DUE_OF_FEW).stream()
                .filter(span -> heardElsewhere(hearings, span))
                .toList();
    }

    /**
     * Returns the silence that lasts up to {@code endMs}, or null if there is none.
     *
     * @param realTime if not, one or two devices that are heard no more may simply be at the end of their recording
     */
    @Nullable
    TimeSpan ongoing(long endMs, boolean realTime) {
        long lastMs = hearings.stream().mapToLong(ReceptionTimes::lastMs).max().orElse(endMs);
        TimeSpan span = new TimeSpan(lastMs, endMs);
        List<ReceptionTimes> inUse = inUseAt(lastMs);
        if (inUse.isEmpty() || span.lengthMs() < MIN_ONGOING_MS) {
            return null;
        }
        double[] periodsMs = inUse.stream()
                .mapToDouble(hearing -> hearing.device().intervalMs())
                .sorted()
                .toArray();
        double due = inUse.stream().mapToDouble(ReceptionTimes::framesPerMs).sum() * (double) span.lengthMs();
        if (span.lengthMs() < MIN_PERIODS * periodsMs[periodsMs.length / 2] || due < MIN_FRAMES_DUE) {
            return null;
        }
        if (inUse.size() > FEW) {
            return span;
        }
        boolean elsewhere = heardElsewhere(inUse, span);
        return (elsewhere ? due >= MIN_FRAMES_DUE_OF_FEW : realTime) ? span : null;
    }

    /** Returns the hearings that went on until that time. */
    List<ReceptionTimes> inUseAt(long timeMs) {
        return hearings.stream()
                .filter(hearing -> hearing.framesPerMs() > 0
                        && hearing.firstMs() <= timeMs
                        && (double) (timeMs - hearing.lastMs()) * hearing.framesPerMs() <= IN_USE_FRAMES)
                .toList();
    }

    private static boolean heardElsewhere(List<ReceptionTimes> among, TimeSpan span) {
        return among.stream()
                        .mapToDouble(hearing -> hearing.device().receivedIn(span))
                        .sum()
                >= MIN_FRAMES_DUE;
    }

    private List<TimeSpan> candidates(double minShare, double minFramesDue) {
        List<Moment> moments = new ArrayList<>();
        for (ReceptionTimes hearing : hearings) {
            double rate = hearing.framesPerMs();
            moments.add(new Moment(hearing.firstMs(), rate, 0));
            moments.add(new Moment(hearing.lastMs(), -rate, 0));
            for (MissedRun silence : hearing.silences()) {
                moments.add(new Moment(silence.fromMs(), 0, rate));
                moments.add(new Moment(silence.toMs(), 0, -rate));
            }
        }
        moments.sort(Comparator.comparingLong(Moment::timeMs));
        List<TimeSpan> found = new ArrayList<>();
        double due = 0;
        double silent = 0;
        for (int i = 0; i + 1 < moments.size(); i++) {
            due += moments.get(i).due();
            silent += moments.get(i).silent();
            long lengthMs = moments.get(i + 1).timeMs() - moments.get(i).timeMs();
            if (silent >= minShare * due && silent * (double) lengthMs >= minFramesDue) {
                found.add(
                        new TimeSpan(moments.get(i).timeMs(), moments.get(i + 1).timeMs()));
            }
        }
        return found;
    }

    /** Returns whether links that fail on their own would hardly ever all be silent in one span. */
    private boolean beyondChance(TimeSpan span) {
        double logChance = 0;
        double trials = 1;
        int silentLinks = 0;
        for (ReceptionTimes hearing : hearings) {
            List<MissedRun> asLong = hearing.silences().stream()
                    .filter(run -> run.lengthMs() >= span.lengthMs())
                    .toList();
            MissedRun around = asLong.stream()
                    .filter(run -> run.fromMs() <= span.fromMs() && run.toMs() >= span.toMs())
                    .findFirst()
                    .orElse(null);
            if (around != null && hearing.framesPerMs() > 0) {
                double slackMs = 2 * ALIGNED_FRAMES / hearing.framesPerMs();
                double lifeMs = (double) (hearing.lastMs() - hearing.firstMs());
                double placesMs = asLong.stream()
                        .mapToDouble(run -> slackMs + (double) (run.lengthMs() - span.lengthMs()))
                        .sum();
                logChance += Math.log(Math.min(1, placesMs / lifeMs));
                trials = Math.max(trials, lifeMs / slackMs);
                silentLinks++;
            }
        }
        // Two devices with a thousand frames each should be enough, which the usual level would not let them be.
        return silentLinks > 1 && logChance + Math.log(trials) <= Math.log(10 * Significance.FALSE_ALARM);
    }
}
