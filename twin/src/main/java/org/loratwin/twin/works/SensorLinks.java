package org.loratwin.twin.works;

import java.util.Arrays;
import java.util.Random;
import org.loratwin.twin.works.WorksDesign.Effect;

/**
 * The paths from one sensor to all gateways. The figures are invented, and chosen to resemble an industrial site: most
 * sensors are heard well, and a few lose most of the frames.
 */
final class SensorLinks {

    private static final double POWER_AT_100_M_DBM = -92;
    private static final double PATH_LOSS_EXPONENT = 3.5;
    private static final double NEAREST_METRES = 30;
    private static final double GATEWAY_RING_SHARE = 0.55;

    /** Walls around the sensor weaken all its paths alike; each path has obstacles of its own besides. */
    private static final double SENSOR_SHADOWING_DB = 5;

    private static final double PATH_SHADOWING_DB = 5;
    private static final double FAST_FADING_DB = 2.5;
    private static final double SLOW_FADING_DB = 2.5;
    private static final double SLOW_FADING_MS = 8 * 3_600_000;

    /** An installer would move a sensor that no gateway hears at least this well. */
    private static final double WEAKEST_INSTALLED_DBM = -130;

    private static final double GOOD_REACH_DBM = -102;

    private static final int BLOCKED_ONE_IN = 8;
    private static final double BLOCKED_PERIODS = 1.5;
    private static final double LEAST_BLOCKED_SHARE = 0.05;
    private static final double MOST_BLOCKED_SHARE = 0.25;

    private final Random random;
    private final double[] meanDbm;
    private final double[] slowDb;
    private final double fastSigmaDb;
    private final double slowSigmaDb;
    private final double blockedShare;
    private final double blockedMs;
    private boolean blocked;
    private double nowMs;

    SensorLinks(WorksDesign design, int sensor, double periodMs, long seed) {
        random = new Random(seed);
        meanDbm = place(design, random);
        fastSigmaDb = design.has(Effect.FAST_FADING) ? FAST_FADING_DB : 0;
        slowSigmaDb = design.has(Effect.SLOW_FADING) ? SLOW_FADING_DB : 0;
        slowDb = new double[meanDbm.length];
        Arrays.setAll(slowDb, gateway -> slowSigmaDb * random.nextGaussian());
        double share = LEAST_BLOCKED_SHARE + (MOST_BLOCKED_SHARE - LEAST_BLOCKED_SHARE) * random.nextDouble();
        // One sensor of every eight, at a place that moves on, so that they fall into all applications.
        boolean chosen = sensor % BLOCKED_ONE_IN == (sensor / BLOCKED_ONE_IN + 3) % BLOCKED_ONE_IN;
        blockedShare = design.has(Effect.BLOCKING) && chosen ? share : 0;
        blockedMs = BLOCKED_PERIODS * periodMs;
    }

    private static double[] place(WorksDesign design, Random random) {
        double distance = design.radiusMetres() * Math.sqrt(random.nextDouble());
        double bearing = 2 * Math.PI * random.nextDouble();
        double ring = design.gateways() == 1 ? 0 : GATEWAY_RING_SHARE * design.radiusMetres();
        double wallsDb = SENSOR_SHADOWING_DB * random.nextGaussian();
        double[] dbm = new double[design.gateways()];
        for (int gateway = 0; gateway < dbm.length; gateway++) {
            double angle = bearing - 2 * Math.PI * gateway / dbm.length;
            double metres = Math.hypot(distance * Math.cos(angle) - ring, distance * Math.sin(angle));
            dbm[gateway] = POWER_AT_100_M_DBM
                    - 10 * PATH_LOSS_EXPONENT * Math.log10(Math.max(NEAREST_METRES, metres) / 100)
                    + wallsDb
                    + PATH_SHADOWING_DB * random.nextGaussian();
        }
        double leastDbm = design.has(Effect.WEAK_LINKS) ? WEAKEST_INSTALLED_DBM : GOOD_REACH_DBM;
        double liftDb = Math.max(0, leastDbm - Arrays.stream(dbm).max().orElseThrow());
        return Arrays.stream(dbm).map(power -> power + liftDb).toArray();
    }

    double bestMeanDbm() {
        return Arrays.stream(meanDbm).max().orElseThrow();
    }

    double meanDbm(int gateway) {
        return meanDbm[gateway];
    }

    double blockedShare() {
        return blockedShare;
    }

    boolean blocked() {
        return blocked;
    }

    /** Lets the slow fading and the blocking run on to that time. */
    void advanceTo(double timeMs) {
        double elapsedMs = Math.max(0, timeMs - nowMs);
        nowMs = timeMs;
        double kept = Math.exp(-elapsedMs / SLOW_FADING_MS);
        for (int gateway = 0; gateway < slowDb.length; gateway++) {
            slowDb[gateway] = kept * slowDb[gateway] + slowSigmaDb * Math.sqrt(1 - kept * kept) * random.nextGaussian();
        }
        // A two-state Markov process in continuous time, looked at after the elapsed time.
        double remembered = Math.exp(-elapsedMs / (blockedMs * (1 - blockedShare)));
        blocked = random.nextDouble() < blockedShare + ((blocked ? 1 : 0) - blockedShare) * remembered;
    }

    /** Draws one frame's power at each gateway, blocking aside. */
    double[] drawPowersDbm(Random fading) {
        double[] dbm = new double[meanDbm.length];
        Arrays.setAll(dbm, gateway -> meanDbm[gateway] + slowDb[gateway] + fastSigmaDb * fading.nextGaussian());
        return dbm;
    }
}
