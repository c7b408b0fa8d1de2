package org.loratwin.benchmarks.simulator;

import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.loratwin.twin.simulator.Experiment;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * The gain from a second core, for 160 sensors at r = 8. A shared machine's speed drifts between JMH's forks by more
 * than the figure sought, so one and two threads take turns here, and each pair of turns gives a ratio.
 */
public final class SimulatorScaling {
    private static final int WARM_UP_PAIRS = 10;
    private static final int PAIRS = 60;
    private static final int RUNS = 100;

    private SimulatorScaling() {}

    public static void main(String[] args) {
        for (double jitterSeconds : new double[] {0, 2}) {
            DescriptiveStatistics oneCore = new DescriptiveStatistics(PAIRS);
            DescriptiveStatistics gain = new DescriptiveStatistics(PAIRS);
            for (int pair = 0; pair < WARM_UP_PAIRS + PAIRS; pair++) {
                Experiment experiment =
                        new Experiment(PlantDesign.PAPER.withJitter(jitterSeconds), 160, 8, 3 * 3600, RUNS, pair);
                double alone = millionFramesPerSecond(experiment, 1);
                oneCore.addValue(alone);
                gain.addValue(millionFramesPerSecond(experiment, 2) / alone);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%.0f s of jitter: %.1f million frames a second on one core, %.2f times that on two (medians; quartiles %.2f and %.2f)%n",
                    jitterSeconds,
                    oneCore.getPercentile(50),
                    gain.getPercentile(50),
                    gain.getPercentile(25),
                    gain.getPercentile(75));
        }
    }

    private static double millionFramesPerSecond(Experiment experiment, int threads) {
        long start = System.nanoTime();
        long frames = experiment.run(threads, () -> {}).frames();
        return 1e3 * frames / (System.nanoTime() - start);
    }
}
