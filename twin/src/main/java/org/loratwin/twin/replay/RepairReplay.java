package org.loratwin.twin.replay;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.repair.AnswerBudget;
import org.loratwin.twin.repair.RepairOutcome;
import org.loratwin.twin.repair.RepairTrial;

/** Works out, from the devices' reports, what repair would have brought back of a recording's losses. */
public final class RepairReplay {
    private final Policy policy;
    private final Map<String, RepairTrial> trials = new TreeMap<>();
    private final Map<CellId, Set<String>> devicesByCell = new HashMap<>();

    /** Takes the default budget of downlinks, and logs of that many measurements. */
    public RepairReplay(Policy recorded, int log) {
        DownlinkPolicy usual = DownlinkPolicy.OFF;
        policy = recorded.withDownlinkPolicy(new DownlinkPolicy(
                true,
                usual.dailyBudget(),
                usual.maxAttempts(),
                usual.retryAfterFrames(),
                usual.maxAge(),
                new RepairPolicy(true, log, null)));
    }

    public int log() {
        return policy.downlinkPolicy().repair().log();
    }

    public void add(DeviceReport report, List<Frame> frames) {
        String id = report.device().id();
        Set<String> cell = devicesByCell.computeIfAbsent(report.cell(), unused -> new HashSet<>());
        if (frames.isEmpty()) {
            cell.remove(id);
            return;
        }
        cell.add(id);
        int payloadBytes = frames.stream()
                .mapToInt(Frame::payloadBytes)
                .filter(bytes -> bytes > 0)
                .min()
                .orElse(0);
        FramePlan plan = policy.frameSettings()
                .plan(
                        Objects.requireNonNullElse(report.modulation(), AnswerBudget.ASSUMED_MODULATION),
                        report.region(),
                        Math.max(1, report.periodMs() / 1000),
                        payloadBytes);
        trials.computeIfAbsent(id, unused -> new RepairTrial(id, policy)).add(frames, plan, cell.size() - 1);
    }

    public RepairOutcome outcome() {
        return trials.values().stream().map(RepairTrial::outcome).reduce(RepairOutcome.NONE, RepairOutcome::plus);
    }
}
