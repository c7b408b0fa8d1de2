package org.loratwin.benchmarks.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.loratwin.twin.simulator.Jitter;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.Sender;

/** Another network, which is silent for about an hour and then fills the channels for about five minutes. */
final class Neighbour {
    private static final double MEAN_SILENCE_SECONDS = 3600;
    private static final double MEAN_BURST_SECONDS = 300;
    private static final int SENDERS = 10;
    private static final double PERIOD_SECONDS = 1;
    private static final double POWER_DBM = -108;

    private final Plant plant;
    private final int channels;
    private final SplittableRandom random;
    private final List<Integer> sending = new ArrayList<>();
    private double nextChangeSeconds;

    Neighbour(Plant plant, int channels, long seed) {
        this.plant = plant;
        this.channels = channels;
        random = new SplittableRandom(seed);
        nextChangeSeconds = MEAN_SILENCE_SECONDS * random.nextExponential();
    }

    void advanceTo(double seconds) {
        while (nextChangeSeconds <= seconds) {
            if (sending.isEmpty()) {
                for (int i = 0; i < SENDERS; i++) {
                    double phase = plant.openFromSeconds() + PERIOD_SECONDS * random.nextDouble();
                    sending.add(plant.addSensor(
                            new Sender(
                                    PERIOD_SECONDS,
                                    phase,
                                    Jitter.uniform(PERIOD_SECONDS),
                                    POWER_DBM,
                                    1,
                                    Sender.hopping(channels),
                                    1),
                            0,
                            0));
                }
            } else {
                sending.forEach(plant::removeSensor);
                sending.clear();
            }
            nextChangeSeconds +=
                    (sending.isEmpty() ? MEAN_SILENCE_SECONDS : MEAN_BURST_SECONDS) * random.nextExponential();
        }
    }
}
