package org.loratwin.app.faults;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Strikes with each kind of fault in turn, in a seeded order, and prints how long the recoveries took. */
final class FaultSchedule {
    private FaultSchedule() {}

    interface Strike<F> {
        void with(F fault) throws Exception;
    }

    interface Recovery {
        void await() throws Exception;
    }

    static <F extends Enum<F>> void run(List<F> faults, int count, Random random, Strike<F> strike, Recovery recovery)
            throws Exception {
        List<F> kinds = new ArrayList<>(faults);
        Map<F, DoubleSummaryStatistics> recoveries = new TreeMap<>();
        recovery.await();
        for (int i = 0; i < count; i++) {
            if (i % kinds.size() == 0) {
                Collections.shuffle(kinds, random);
            }
            F fault = kinds.get(i % kinds.size());
            Thread.sleep(random.nextInt(1000));
            System.out.println(Instant.now() + " " + (i + 1) + " " + fault);
            strike.with(fault);
            long struckNs = System.nanoTime();
            recovery.await();
            recoveries
                    .computeIfAbsent(fault, key -> new DoubleSummaryStatistics())
                    .accept((System.nanoTime() - struckNs) / 1e9);
        }
        recoveries.forEach((fault, seconds) -> System.out.printf(
                "%-32s %3d times; caught up after %4.1f s on average, %4.1f s at most%n",
                fault, seconds.getCount(), seconds.getAverage(), seconds.getMax()));
    }
}
