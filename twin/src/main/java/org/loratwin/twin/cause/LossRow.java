package org.loratwin.twin.cause;

import java.util.List;
import org.loratwin.twin.history.FrameTimeline;

/**
 * The frames of a device, or of several, in each step of a grid.
 *
 * @param lost by the counters, and not in blind time
 * @param blind missed while loratwin was not listening
 * @param overdue due by the period since the newest frame, so that no counter shows them yet
 */
@SuppressWarnings("ArrayRecordComponent") // A row for each of many devices would cost too much as lists.
public record LossRow(int[] received, int[] lost, int[] blind, int[] overdue) {
    static LossRow empty(TimeGrid grid) {
        return new LossRow(new int[grid.steps()], new int[grid.steps()], new int[grid.steps()], new int[grid.steps()]);
    }

    /** Lays a device's history onto a grid. Its frames are overdue up to {@code endMs}. */
    static LossRow of(ObservedDevice device, TimeGrid grid, long endMs) {
        LossRow row = empty(grid);
        FrameTimeline timeline = new FrameTimeline(device.history().timeline());
        for (int i = 0; i < timeline.steps(); i++) {
            if (timeline.startMs(i) >= grid.startMs()) {
                int step = grid.step(timeline.startMs(i));
                row.received[step] += timeline.received(i);
                row.lost[step] = (int) Math.min(Integer.MAX_VALUE, (long) row.lost[step] + timeline.lost(i));
            }
        }
        if (!device.blind().isEmpty()) {
            row.setBlindAside(grid.cover(TimeSpan.union(device.blind())));
        }
        long lastMs = device.history().lastMs();
        if ((double) (endMs - lastMs) >= device.silentAfterMs()) {
            double[] shares = grid.cover(List.of(new TimeSpan(lastMs, endMs)));
            double due = 0;
            for (int step = 0; step < shares.length; step++) {
                double before = Math.floor(due);
                due += shares[step] * (double) grid.stepMs() / device.periodMs();
                row.overdue[step] = (int) (Math.floor(due) - before);
            }
        }
        return row;
    }

    private void setBlindAside(double[] blindShares) {
        for (int step = 0; step < lost.length; step++) {
            blind[step] = (int) Math.min(lost[step], Math.ceil(blindShares[step] * (received[step] + lost[step])));
            lost[step] -= blind[step];
        }
    }

    void add(LossRow other) {
        for (int step = 0; step < lost.length; step++) {
            received[step] += other.received[step];
            lost[step] = (int) Math.min(Integer.MAX_VALUE, (long) lost[step] + other.lost[step]);
            blind[step] += other.blind[step];
            overdue[step] += other.overdue[step];
        }
    }
}
