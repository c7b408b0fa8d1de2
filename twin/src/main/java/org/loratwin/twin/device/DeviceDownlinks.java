package org.loratwin.twin.device;

import java.util.HexFormat;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.devicecontrol.Setting;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.repair.AnswerBudget;
import org.loratwin.twin.repair.DeviceRepair;
import org.loratwin.twin.repair.PlannedRequest;
import org.loratwin.twin.repair.RequestWriter;

/** What is to be sent to one device. Changes of r and repair requests share one daily budget, and the former go first. */
final class DeviceDownlinks {
    private @Nullable RollOut rollOut;
    private @Nullable DeviceRepair repair;

    /**
     * What a repair request must know of the device.
     *
     * @param neighbours the other devices in its cell
     */
    record Sender(TrackedDevice.LastHeard lastHeard, MeasurementLog measurements, int neighbours) {}

    DeviceDownlinks(@Nullable RollOut rollOut, DeviceRepair.@Nullable State repair) {
        this.rollOut = rollOut;
        this.repair = repair == null ? null : new DeviceRepair(repair);
    }

    @Nullable
    RollOut rollOut() {
        return rollOut;
    }

    /** Returns null until the device has shown that it keeps a log. */
    @Nullable
    DeviceRepair repair() {
        return repair;
    }

    DeviceRepair startRepair() {
        repair = repair == null ? new DeviceRepair(DeviceRepair.State.EMPTY) : repair;
        return repair;
    }

    /** Returns the assignment that the device is to follow, or null. */
    @Nullable
    Assignment held() {
        return rollOut == null || !rollOut.wanted() ? null : rollOut.assignment();
    }

    void assign(Assignment assignment, Setting sent) {
        if (!assignment.equals(held())) {
            rollOut = RollOut.start(assignment, sent, rollOut);
        }
    }

    void withdraw() {
        rollOut = rollOut == null ? null : rollOut.withdrawn();
    }

    /** Notes the setting of a measurement frame. */
    void seeing(Setting sent, boolean sessionStart, DownlinkPolicy policy) {
        rollOut = rollOut == null ? null : rollOut.seeing(sent, sessionStart, policy);
    }

    /** Returns the downlink to send now, and notes it as sent; or null if none is due. */
    @Nullable
    Downlink take(Sender sender, String replyTo, Policy policy, long nowMs, BooleanSupplier rateLimit) {
        PayloadLayout.SetRedundancy command = policy.frameSettings().layout().downlink();
        int requests = repair == null ? 0 : repair.planner().sentInLastDay(nowMs);
        if (rollOut == null || command == null || !rollOut.downlinkDue(policy.downlinkPolicy(), requests, nowMs)) {
            return takeRequest(sender, replyTo, policy, nowMs, rateLimit);
        }
        if (!rateLimit.getAsBoolean()) {
            return null;
        }
        rollOut = rollOut.sent(nowMs);
        int wanted = rollOut.assignment().redundancy();
        return new Downlink(
                sender.lastHeard().device(),
                replyTo,
                rollOut.assignment().decisionId(),
                wanted,
                command.port(),
                HexFormat.of()
                        .formatHex(policy.frameSettings()
                                .layout()
                                .command(rollOut.assignment().scheme(), wanted)),
                rollOut.attempts(),
                nowMs);
    }

    private @Nullable Downlink takeRequest(
            Sender sender, String replyTo, Policy policy, long nowMs, BooleanSupplier rateLimit) {
        RequestWriter writer = repair == null
                ? null
                : RequestWriter.of(sender.measurements(), policy.frameSettings().layout());
        if (repair == null || writer == null) {
            return null;
        }
        TrackedDevice.LastHeard heard = sender.lastHeard();
        PlannedRequest request = repair.planner()
                .take(
                        writer,
                        () -> AnswerBudget.of(
                                policy, heard.reception(), writer.log(), heard.redundancy(), sender.neighbours()),
                        policy.downlinkPolicy(),
                        heard.device().id(),
                        rollOut == null ? 0 : rollOut.sentInLastDay(nowMs),
                        nowMs,
                        rateLimit);
        return request == null
                ? null
                : new Downlink(
                        heard.device(),
                        replyTo,
                        Downlink.REPAIR_PREFIX + request.first() + "-" + request.last(),
                        heard.redundancy(),
                        request.port(),
                        HexFormat.of().formatHex(request.payload()),
                        1 + repair.planner().state().unanswered(),
                        nowMs);
    }
}
