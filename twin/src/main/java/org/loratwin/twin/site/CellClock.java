package org.loratwin.twin.site;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A cell's own time, which a quorum of its devices moves on.
 *
 * <p>A round ends when most members have reported, or, if many have left, when three or more have reported twice on
 * average. The clock then goes to the median of their times, so one device's wrong clock or backlog does not move it.
 * Fewer than three move it only after so many reports that the others must be gone.
 *
 * @param voters the members that have reported in this round
 * @param reports their reports in it
 */
public record CellClock(long timeMs, long round, int voters, int reports) {
    static final CellClock START = new CellClock(0, 0, 0, 0);

    private static final int SMALL_QUORUM = 3;
    private static final int LONE_REPORTS = 64;
    private static final int LEFT_AFTER_PERIODS = 64;
    private static final int LEFT_AFTER_ROUNDS = 3;

    /** Stands in for the period of a device that was heard only once. */
    private static final double ASSUMED_PERIOD_MS = 3_600_000;

    CellClock afterReport(@Nullable Member before) {
        return new CellClock(timeMs, round, voters + (before != null && before.round() == round ? 0 : 1), reports + 1);
    }

    boolean roundEnds(int population) {
        return 2 * voters > population || (voters >= SMALL_QUORUM ? reports >= 2 * voters : reports >= LONE_REPORTS);
    }

    CellClock nextRound(Collection<Member> members) {
        long[] times = members.stream()
                .filter(member -> member.round() == round)
                .mapToLong(Member::lastMs)
                .sorted()
                .toArray();
        return new CellClock(
                times.length == 0 ? timeMs : Math.max(timeMs, times[(times.length - 1) / 2]), round + 1, 0, 0);
    }

    /** Returns whether a member is still in the cell. Rounds count too, as the clock jumps after an outage. */
    boolean present(Member member, double usualPeriodMs) {
        double periodMs =
                member.periodMs() > 0 ? member.periodMs() : usualPeriodMs > 0 ? usualPeriodMs : ASSUMED_PERIOD_MS;
        return !member.moved()
                && (round - member.round() <= LEFT_AFTER_ROUNDS
                        || timeMs - member.lastMs() <= LEFT_AFTER_PERIODS * periodMs);
    }
}
