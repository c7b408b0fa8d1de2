package org.loratwin.twin.devicecontrol;

import static org.loratwin.twin.NumberText.percent;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.control.Policy;

/**
 * A setting that a device is to take, with the sentences that say why.
 *
 * @param predictedMlr null where the device's history had no say
 */
record SettingChange(
        DeviceTrigger trigger, Setting to, @Nullable Double predictedMlr, String cause) {

    static SettingChange breach(Candidate present, Candidate safer) {
        boolean lately = present.provenRecentLoss() > present.loss();
        String loss = lately
                ? "Its latest gaps lose at least " + percent(present.provenRecentLoss())
                : "Its gaps lose about " + percent(present.loss());
        return to(
                safer,
                DeviceTrigger.BREACH,
                loss + " of measurements at r = " + present.setting().redundancy() + ".");
    }

    static SettingChange stepDown(Candidate present, Candidate cheaper) {
        String saved = NumberText.significant(present.airtimeMs() - cheaper.airtimeMs());
        return to(cheaper, DeviceTrigger.STEP_DOWN, "Its link allows frames that are " + saved + " ms shorter.");
    }

    static SettingChange illegal(Candidate legal, DeviceLimits limits) {
        return to(legal, DeviceTrigger.LIMIT, "Its setting breaks a limit: " + allows(limits) + ".");
    }

    static SettingChange tooSlow(Candidate quicker) {
        return to(quicker, DeviceTrigger.LIMIT, "Its code can keep a measurement waiting for longer than max-delay.");
    }

    static SettingChange forNeighbours(Candidate allowed, boolean raised) {
        String cause = raised
                ? "Most of its cell's losses are collisions, which strike any device, so it takes at least the cell's r."
                : "By the twin, longer frames would lose more in collisions than their repeats recover.";
        return to(allowed, DeviceTrigger.COLLISIONS, cause);
    }

    static SettingChange pinned(Setting setting, int pin, String subject, DeviceLimits limits) {
        String cut = setting.redundancy() < pin ? ", but " + allows(limits) : "";
        return new SettingChange(
                DeviceTrigger.PIN, setting, null, "An operator pinned " + subject + " to " + pin + cut + ".");
    }

    static SettingChange released(Setting setting) {
        return new SettingChange(DeviceTrigger.RELEASE, setting, null, "An operator released the pin.");
    }

    static SettingChange byHand(Setting sent) {
        return new SettingChange(
                DeviceTrigger.MANUAL, sent, null, "Acting is off, and somebody else has set the device.");
    }

    private static SettingChange to(Candidate candidate, DeviceTrigger trigger, String cause) {
        return new SettingChange(
                trigger, candidate.setting(), Math.max(candidate.loss(), candidate.provenRecentLoss()), cause);
    }

    private static String allows(DeviceLimits limits) {
        return limits.phrase() + " allows at most r = " + limits.mostToKeep();
    }

    String reason(Setting from, DeviceLimits limits, Policy policy, double repairableShare) {
        String reason = cause + " " + action(from);
        if (predictedMlr == null) {
            return reason + ".";
        }
        String loss = predictedMlr < policy.target() / 100 ? "next to nothing" : percent(predictedMlr);
        reason += ", which is predicted to lose " + loss;
        String target = "the target of " + percent(policy.target());
        if (predictedMlr <= policy.target()) {
            return reason + " between outages, against " + target + ".";
        }
        if (predictedMlr <= repairableShare) {
            return reason + " at first. Repair brings that back, so " + target + " applies to its completeness.";
        }
        String why = to.redundancy() < limits.mostToTake() ? "more would not lower its cell's loss" : allows(limits);
        return reason + ". That misses " + target + ", but " + why + ".";
    }

    private String action(Setting from) {
        int before = from.redundancy();
        int after = to.redundancy();
        if (to.scheme() != from.scheme()) {
            return "Change to the scheme '" + to.scheme().label() + "' with r = " + after;
        }
        return after == before
                ? "Keep r = " + after
                : (after > before ? "Raise" : "Lower") + " r from " + before + " to " + after;
    }
}
