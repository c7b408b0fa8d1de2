package org.loratwin.twin.model;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * The paper's outage probabilities P_f and P_i for one geometry, fading and receiver.
 *
 * <p>The paper's double integral for P_i, over the wanted frame's distance and gain, depends on the two only through
 * the received power x. So it is taken as one integral, 1 - ∫ exp(-v·(1 - F_P(x / c))) dF_P(x) for capture ratio c.
 * The inner term holds neither n nor r, and is computed once. Powers are natural logarithms of milliwatts throughout.
 */
public final class OutageModel {
    private static final double NEPERS_PER_DB = Math.log(10) / 10;

    private final Nakagami fading;
    private final Quadrature meanPowers;
    private final Receiver receiver;
    private final boolean closedForm;
    private final double fadingOutage;

    /** The distribution of 1 - F_P(x / c): the chance that one interferer is strong enough to destroy the frame. */
    private final Quadrature threat;

    private OutageModel(Quadrature meanPowers, double fadingM, Receiver receiver) {
        this.fading = new Nakagami(fadingM);
        this.meanPowers = meanPowers;
        this.receiver = receiver;
        closedForm = fadingM == 1 && meanPowers.points.length == 1;
        fadingOutage = receivedPowerCdf(receiver.sensitivityDbm() * NEPERS_PER_DB);
        var range = Arrays.stream(meanPowers.points).summaryStatistics();
        double capture = Math.log(receiver.captureRatio());
        threat = Quadrature.of(
                        range.getMin() + fading.lowest(),
                        range.getMax() + fading.highest(),
                        fading.scale(),
                        power -> meanPowers.mean(mean -> fading.density(power - mean)))
                .map(power -> Math.max(0, 1 - receivedPowerCdf(power - capture)));
    }

    /** Returns the model for distances that are uniform between two bounds, which may be equal. */
    public static OutageModel uniformDistances(
            double nearestM, double farthestM, PathLoss pathLoss, double fadingM, Receiver receiver) {
        if (nearestM == farthestM) {
            return equalDistances(pathLoss.meanPowerDbm(nearestM), fadingM, receiver);
        }
        double panel = 2 * new Nakagami(fadingM).scale() / pathLoss.exponent();
        Quadrature meanPowers = Quadrature.of(Math.log(nearestM), Math.log(farthestM), panel, Math::exp)
                .map(logDistance -> pathLoss.meanPowerDbm(Math.exp(logDistance)) * NEPERS_PER_DB);
        return new OutageModel(meanPowers, fadingM, receiver);
    }

    /** Returns the equal-distance approximation: every sensor is heard with the same mean power. */
    public static OutageModel equalDistances(double meanPowerDbm, double fadingM, Receiver receiver) {
        if (!Double.isFinite(meanPowerDbm)) {
            throw new IllegalArgumentException("The mean power must be finite, not " + meanPowerDbm);
        }
        return new OutageModel(
                new Quadrature(new double[] {meanPowerDbm * NEPERS_PER_DB}, new double[] {1}), fadingM, receiver);
    }

    /** Returns F_P. */
    private double receivedPowerCdf(double power) {
        return Math.min(1, meanPowers.mean(mean -> fading.cdf(power - mean)));
    }

    /** Returns P_f, the probability that a frame arrives below the sensitivity. */
    public double fadingOutage() {
        return fadingOutage;
    }

    /** Returns P_i, the probability that one of a Poisson number of interferers, with mean v, is too strong. */
    public double interferenceOutage(double v) {
        if (closedForm && v > 0) {
            double c = receiver.captureRatio();
            double incomplete = Gamma.regularizedGammaP(c, v);
            // 1 - c·γ(c, v) / v^c, unless a large c makes γ underflow.
            if (incomplete > Double.MIN_NORMAL) {
                return Math.max(0, -Math.expm1(Gamma.logGamma(c + 1) + Math.log(incomplete) - c * Math.log(v)));
            }
        }
        return Math.min(1, threat.mean(chance -> -Math.expm1(-v * chance)));
    }

    /** Returns ρ = 1 - (1 - P_i)·(1 - P_f) for a mean of v interferers. */
    public double frameLoss(double v) {
        return 1 - (1 - interferenceOutage(v)) * (1 - fadingOutage);
    }
}
