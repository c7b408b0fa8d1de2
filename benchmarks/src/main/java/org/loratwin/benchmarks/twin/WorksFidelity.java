package org.loratwin.benchmarks.twin;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.replay.Backtest.Trial;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.works.Fault;
import org.loratwin.twin.works.RepeatFirmware;
import org.loratwin.twin.works.Works;
import org.loratwin.twin.works.WorksDesign;
import org.loratwin.twin.works.WorksDesign.Effect;

/**
 * Holds the twin against the simulated works, which shares no code with the twin's simulator and has effects that it
 * lacks. The twin sees a week at r = 0, and the truth is the same week at another r. Arguments: plants, first seed.
 */
public final class WorksFidelity {
    private static final long START_MS = 1_700_000_000_000L;
    private static final Duration WEEK = Duration.ofDays(7);
    private static final List<Integer> REDUNDANCIES = List.of(1, 3);
    private static final int LAST_CHANNEL = WorksDesign.STANDARD.channels() - 1;

    /** With ADR the devices would answer the loss of a gateway with a higher spreading factor, which the twin leaves out. */
    private static final WorksDesign FIXED_RATES = WorksDesign.STANDARD.without(Effect.ADR);

    static final List<Case> CASES = List.of(
            new Case("As it is", WorksDesign.STANDARD, DeploymentChange.NONE, WorksDesign.STANDARD),
            unchanged(
                    "400 sensors on one channel",
                    FIXED_RATES
                            .without(Effect.BLOCKING)
                            .withSize(400, 2, 3)
                            .withChannels(1)
                            .withTraffic(List.of(600), 4)),
            new Case(
                    "Without a gateway, no ADR",
                    FIXED_RATES,
                    DeploymentChange.NONE.withoutGateway(Works.gatewayId(0)),
                    FIXED_RATES.with(Fault.gatewayDown(0, Duration.ZERO, WEEK))),
            new Case(
                    "Without a channel that loses 80 %",
                    WorksDesign.STANDARD.with(Fault.badChannel(LAST_CHANNEL, 0.8)),
                    DeploymentChange.NONE.withoutChannel(Works.frequencyHz(LAST_CHANNEL)),
                    WorksDesign.STANDARD.withChannels(LAST_CHANNEL)));

    /** A works as it is recorded, a question to the twin, and the works that really is so changed. */
    record Case(String name, WorksDesign recorded, DeploymentChange change, WorksDesign changed) {}

    private WorksFidelity() {}

    private static Case unchanged(String name, WorksDesign design) {
        return new Case(name, design, DeploymentChange.NONE, design);
    }

    public static void main(String[] args) {
        int plants = args.length > 0 ? Integer.parseInt(args[0]) : 6;
        long first = args.length > 1 ? Long.parseLong(args[1]) : 7000;
        System.out.println(Score.HEADING);
        for (Case asked : CASES) {
            System.out.println(Score.of(LongStream.range(first, first + plants)
                            .boxed()
                            .flatMap(seed -> trials(asked, seed).stream())
                            .toList())
                    .line(asked.name));
        }
    }

    static List<Trial> trials(Case asked, long seed) {
        List<Uplink> week = new Works(asked.recorded, START_MS, seed).advance((double) WEEK.toSeconds());
        Replay replay = Replay.of(
                Monitor.count(week.iterator(), TrialPlant.policy(0), Monitor.Listener.NONE), 0, asked.change, 1);
        List<Outcome> outcomes = replay.overall(CellReplay::asked);
        GapCounts gaps = GapCounts.sum(
                replay.cells().stream().map(cell -> cell.allTime().gaps()).toList());
        return REDUNDANCIES.stream()
                .map(r -> new Trial(
                        r,
                        truth(asked.changed, r, seed),
                        new Rate(
                                outcomes.get(r).mlr(),
                                outcomes.get(r).mlrLow(),
                                outcomes.get(r).mlrHigh()),
                        Mlr.counted(gaps, r).value(),
                        Math.pow(Mlr.counted(gaps, 0).value(), r + 1),
                        0.5 / (double) gaps.expected()))
                .toList();
    }

    /** Returns the share of frames that end r + 1 losses in a row. */
    private static double truth(WorksDesign design, int r, long seed) {
        Works works = new Works(design, START_MS, seed, sensor -> new RepeatFirmware(r));
        int[] lostInARow = new int[design.sensors()];
        long[] lostAndSent = new long[2];
        works.observe(frame -> {
            lostInARow[frame.sensor()] = frame.received() ? 0 : lostInARow[frame.sensor()] + 1;
            lostAndSent[0] += lostInARow[frame.sensor()] > r ? 1 : 0;
            lostAndSent[1]++;
        });
        works.advance((double) WEEK.toSeconds(), uplink -> {});
        return (double) lostAndSent[0] / (double) lostAndSent[1];
    }
}
