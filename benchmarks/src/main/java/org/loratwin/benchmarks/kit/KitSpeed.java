package org.loratwin.benchmarks.kit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.Payload;

/** Times the layout kit on one thread at 30 % loss, from a frame's bytes to its measurements, beside its repeats. */
public final class KitSpeed {
    private static final int FRAMES = 200_000;
    private static final int ROUNDS = 5;

    private KitSpeed() {}

    public static void main(String[] args) {
        LossTrace trace = LossTrace.independent(FRAMES, 0.3, 1);
        for (int round = 0; round < ROUNDS; round++) {
            // These only warm up the compiler.
            decode(trace, trace.uplinks(round % 2 == 0 ? Scheme.CODED : Scheme.REPEAT, 1));
        }
        System.out.println("scheme  r  received frames a second (median of 5)  lost");
        for (int r : new int[] {1, 3, 9}) {
            for (Scheme scheme : Scheme.values()) {
                List<Uplink> uplinks = trace.uplinks(scheme, r);
                double[] rates = new double[ROUNDS];
                long lost = 0;
                for (int round = 0; round < ROUNDS; round++) {
                    long start = System.nanoTime();
                    lost = decode(trace, uplinks);
                    rates[round] = uplinks.size() * 1e9 / (double) (System.nanoTime() - start);
                }
                Arrays.sort(rates);
                System.out.printf(Locale.ROOT, "%-6s %2d %,40.0f %5d%n", scheme.label(), r, rates[ROUNDS / 2], lost);
            }
        }
    }

    private static long decode(LossTrace trace, List<Uplink> uplinks) {
        MeasurementLog log = new MeasurementLog(MeasurementLog.State.EMPTY);
        for (int i = 0; i < uplinks.size(); i++) {
            Payload payload = Payload.read(uplinks.get(i), CodeComparison.KIT, 0);
            log.add(trace.frames().get(i).counted(), uplinks.get(i), payload, CodeComparison.KIT, measurement -> {});
        }
        return log.counts().lost();
    }
}
