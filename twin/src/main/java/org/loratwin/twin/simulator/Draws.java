package org.loratwin.twin.simulator;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The simulator's sources of randomness. */
final class Draws {
    private Draws() {}

    static XoRoShiRo128PlusPlus generator(long seed) {
        SplittableRandom mixer = new SplittableRandom(seed);
        return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    }

    /** Returns the seed of one of a seed's many independent parts. */
    static long part(long seed, long number) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + number).nextLong();
    }

    /** Returns power gains of mean 1. */
    static ContinuousSampler fading(UniformRandomProvider random, double m) {
        if (m == 1) {
            return ZigguratSampler.Exponential.of(random);
        }
        return Double.isInfinite(m) ? () -> 1 : AhrensDieterMarsagliaTsangGammaSampler.of(random, m, 1 / m);
    }
}
