package org.loratwin.twin.devicecontrol;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.Policy;

/**
 * Chooses the cheapest of the candidates that meets the target. Each change costs a downlink, so a setting is raised only
 * on proof, and lowered only with room to spare.
 */
final class SettingChoice {

    /** A shorter frame may lose this share of the target. Tuned on seeds 1 to 8 of the simulated works. */
    private static final double LOWER_TO_SHARE = 0.7;

    /** Where no setting meets the target, another must lose at most this share of what today's does. */
    private static final double WORTH_A_CHANGE = 0.8;

    /** Of settings that cost the same the safest is taken, since more redundancy is then free. */
    private static final Comparator<Candidate> CHEAPEST =
            Comparator.comparingDouble(Candidate::airtimeMs).thenComparingDouble(Candidate::loss);

    private SettingChoice() {}

    /** Returns the cheapest candidate that meets the target, or else the one that loses least. */
    static Candidate best(List<Candidate> candidates, Policy policy) {
        Candidate meeting = cheapest(candidates, candidate -> meets(candidate, 1, policy));
        return meeting != null
                ? meeting
                : candidates.stream()
                        .min(Comparator.comparingDouble(Candidate::loss))
                        .orElseThrow();
    }

    /** Returns what to take in place of a setting that is proven to lose too much; null if it is not, or nothing helps. */
    static @Nullable Candidate safer(Candidate present, List<Candidate> candidates, Policy policy) {
        if (present.provenLoss() <= policy.target() && present.provenRecentLoss() <= policy.threshold()) {
            return null;
        }
        Candidate best = best(candidates, policy);
        boolean helps = best.loss() <= WORTH_A_CHANGE * present.loss() || meets(best, 1, policy);
        return helps && !best.equals(present) ? best : null;
    }

    /** Returns a safe candidate whose frames are shorter by at least that much, or null. */
    static @Nullable Candidate cheaper(
            Candidate present, List<Candidate> candidates, Policy policy, double leastSavingMs) {
        return cheapest(
                candidates,
                candidate -> candidate.airtimeMs() <= present.airtimeMs() - leastSavingMs
                        && meets(candidate, LOWER_TO_SHARE, policy));
    }

    private static boolean meets(Candidate candidate, double shareOfTarget, Policy policy) {
        return Math.max(candidate.loss(), candidate.provenRecentLoss()) <= shareOfTarget * policy.target();
    }

    private static @Nullable Candidate cheapest(List<Candidate> candidates, Predicate<Candidate> acceptable) {
        return candidates.stream().filter(acceptable).min(CHEAPEST).orElse(null);
    }
}
