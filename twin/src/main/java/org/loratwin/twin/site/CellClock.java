package org.loratwin.twin.site;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Frame;

/**
 * A cell's own time, which a quorum of its devices moves on.
 *
 * <p>A round ends when most members have reported, or, if many have left, when three or more have reported twice on
 * average. The clock then goes to the median of their times, so one device's wrong clock or backlog does not move it.
 * Fewer than three move it only after so many reports that the others must be gone.
 *
 * @param voters the members that have reported in this round
 * @param reports their reports in it
 * @param backlog whether one of them came from a backlog, in which some devices can be hours ahead of the others
 * @param expiryMs the time at the end of the last round without a backlog, against which members expire
 * @param expiryRound the round that began then
 */
public record CellClock(
        long timeMs, long round, int voters, int reports, boolean backlog, long expiryMs, long expiryRound) {
    static final CellClock START = new CellClock(0, 0, 0, 0, false, 0, 0);

    private static final int SMALL_QUORUM = 3;
    private static final int LONE_REPORTS = 64;
    static final int LEFT_AFTER_PERIODS = Frame.LONGEST_GAP;
    private static final int LEFT_AFTER_ROUNDS = 3;

    /** Stands in for the period of a device that was heard only once. */
    private static final double ASSUMED_PERIOD_MS = 3_600_000;

    CellClock afterReport(@Nullable CellMember before, boolean fromBacklog) {
        int newVoters = before != null && before.round() == round ? 0 : 1;
        return new CellClock(
                timeMs, round, voters + newVoters, reports + 1, backlog || fromBacklog, expiryMs, expiryRound);
    }

    boolean roundEnds(int population) {
        return 2 * voters > population || (voters >= SMALL_QUORUM ? reports >= 2 * voters : reports >= LONE_REPORTS);
    }

    CellClock nextRound(Collection<CellMember> members) {
        long[] times = members.stream()
                .filter(member -> member.round() == round)
                .mapToLong(CellMember::lastMs)
                .sorted()
                .toArray();
        long nextMs = times.length == 0 ? timeMs : Math.max(timeMs, times[(times.length - 1) / 2]);
        return new CellClock(
                nextMs, round + 1, 0, 0, false, backlog ? expiryMs : nextMs, backlog ? expiryRound : round + 1);
    }

    /** Returns whether a member is still in the cell. Rounds count too, as the clock jumps after an outage. */
    boolean present(CellMember member, double usualPeriodMs) {
        double periodMs =
                member.periodMs() > 0 ? member.periodMs() : usualPeriodMs > 0 ? usualPeriodMs : ASSUMED_PERIOD_MS;
        return !member.moved()
                && (expiryRound - member.round() <= LEFT_AFTER_ROUNDS
                        || expiryMs - member.lastMs() <= LEFT_AFTER_PERIODS * periodMs);
    }
}
