package org.loratwin.twin.simulator;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The simulator's sources of randomness. */
final class RandomSources {
    private RandomSources() {}

    static XoRoShiRo128PlusPlus generator(long seed) {
        return new XoRoShiRo128PlusPlus(at(seed, 1), at(seed, 2));
    }

    /** Returns the seed of one of a seed's many independent parts. */
    static long part(long seed, long number) {
        return at(at(seed, 1), number);
    }

    /** Returns any element of a seed's SplitMix64 sequence, which needs no state. */
    static long at(long seed, long position) {
        long z = seed + position * 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Returns power gains of mean 1. */
    static ContinuousSampler fading(UniformRandomProvider random, double m) {
        if (m == 1) {
            return ZigguratSampler.Exponential.of(random);
        }
        return Double.isInfinite(m) ? () -> 1 : AhrensDieterMarsagliaTsangGammaSampler.of(random, m, 1 / m);
    }
}
