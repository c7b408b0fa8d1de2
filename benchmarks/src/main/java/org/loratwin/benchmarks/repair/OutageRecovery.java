package org.loratwin.benchmarks.repair;

import java.util.Locale;
import org.loratwin.twin.control.Policy;

/** Prints how 200 sensors recover from a shared outage, for the seeds that the arguments name. */
public final class OutageRecovery {
    private OutageRecovery() {}

    public static void main(String[] args) {
        for (String seed : args) {
            System.out.println("seed " + seed);
            print("r = 0, no repair", SharedOutage.run(Long.parseLong(seed), 0.9, false));
            print("r = 0, repair", SharedOutage.run(Long.parseLong(seed), 0.9, true));
            print("r decided, no repair", SharedOutage.run(Long.parseLong(seed), Policy.DEFAULT_TARGET, false));
            print("r decided, repair", SharedOutage.run(Long.parseLong(seed), Policy.DEFAULT_TARGET, true));
        }
    }

    private static void print(String label, SharedOutage.Result result) {
        System.out.printf(
                Locale.ROOT,
                "  %-21s complete up to the outage's end %.3f %%, in all %.2f %%; regular frames lost %.3f %%; %.1f downlinks a day%n",
                label,
                100 * result.completeness(),
                100 * result.overallCompleteness(),
                100 * result.regularLoss(),
                result.downlinksPerDay());
    }
}
