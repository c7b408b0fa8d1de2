package org.loratwin.twin.devicecontrol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.forecast.GapModel;
import org.loratwin.twin.forecast.LossHistory;

/**
 * The settings that a device could take. All that is particular to a way of protecting measurements belongs here: {@link
 * SettingChoice} sees only costs and losses.
 */
final class Candidates {

    /** How many standard errors below its estimate a loss counts as proven. Tuned on the simulated works. */
    private static final double LONG_TERM_ERRORS = 0.5;

    private static final double RECENT_ERRORS = 2.5;

    /** One gap, however long, may be a single event, and proves nothing about the next. */
    private static final double LEAST_GAPS = 1.5;

    private final FramePlan plan;
    private final GapModel longTerm;
    private final GapModel recent;
    private final boolean provable;
    private final @Nullable CodedCandidates coded;

    Candidates(DeviceEvidence evidence, PeerGaps peers, FramePlan plan, boolean canCode) {
        this.plan = plan;
        LossHistory history = evidence.history();
        longTerm = GapModel.fit(history.longTerm(), peers.priorFor(history.longTerm()));
        recent = longTerm.shiftedTo(history.recent());
        provable = history.longTerm().gaps() >= LEAST_GAPS;
        coded = canCode ? new CodedCandidates(evidence.pattern(), longTerm, plan, provable) : null;
    }

    /** Returns the settings with an r in that range. Where two are equally good, the earlier is taken. */
    List<Candidate> between(int leastR, int mostR) {
        List<Candidate> candidates = new ArrayList<>();
        for (int r = leastR; r <= mostR; r++) {
            candidates.add(of(Setting.repeats(r)));
            Candidate withCode = coded == null || r == 0 ? null : coded.allowed(r);
            if (withCode != null) {
                candidates.add(withCode);
            }
        }
        return candidates;
    }

    /** Returns whether a setting is the code, and that delays measurements by more than is allowed. */
    boolean tooSlow(Setting setting) {
        return coded != null && setting.scheme() == Scheme.CODED && coded.tooSlow(setting.redundancy());
    }

    Candidate of(Setting setting) {
        int r = setting.redundancy();
        if (coded != null && setting.scheme() == Scheme.CODED) {
            return coded.of(r);
        }
        return new Candidate(
                setting,
                plan.airtimeMs(r),
                longTerm.mlr(r, plan.format().newPerFrame()),
                proven(longTerm, r, LONG_TERM_ERRORS),
                proven(recent, r, RECENT_ERRORS));
    }

    private double proven(GapModel model, int r, double errors) {
        int newPerFrame = plan.format().newPerFrame();
        return provable ? model.mlr(r, newPerFrame) * StrictMath.exp(-errors * model.logError(r / newPerFrame)) : 0;
    }
}
