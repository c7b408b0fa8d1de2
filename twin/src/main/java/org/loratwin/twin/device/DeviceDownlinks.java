package org.loratwin.twin.device;

import java.util.HexFormat;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.devicecontrol.Setting;
import org.loratwin.twin.downlink.LastDownlink;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.repair.AnswerBudget;
import org.loratwin.twin.repair.DeviceRepair;
import org.loratwin.twin.repair.PlannedRequest;
import org.loratwin.twin.repair.RequestWriter;

/** What is to be sent to one device. Changes of r and repair requests share one daily budget, and the former go first. */
final class DeviceDownlinks {
    private final DeliveryTracker delivery;
    private @Nullable RollOut rollOut;
    private @Nullable DeviceRepair repair;

    /**
     * What a downlink must know of the device.
     *
     * @param neighbours the other devices in its cell
     */
    record Sender(LastHeard lastHeard, MeasurementLog measurements, int neighbours, double periodMs) {}

    DeviceDownlinks(@Nullable RollOut rollOut, DeviceRepair.@Nullable State repair, DeliveryTracker delivery) {
        this.delivery = delivery;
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

    /** Gives repair the newest frame of a device with a log, and returns it as evidence; null for an answer. */
    @Nullable
    Frame newest(Frame frame, boolean answer, DeviceLog log, Policy policy, boolean realTime) {
        if (answer) {
            delivery.obeyed();
        }
        return startRepair().newest(frame, answer, log, policy, realTime);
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
        RollOut before = rollOut;
        rollOut = before == null ? null : before.seeing(sent, sessionStart, policy);
        if (before != null
                && before.attempts() > 0
                && before.phase() != RollOut.Phase.CONFIRMED
                && rollOut != null
                && rollOut.phase() == RollOut.Phase.CONFIRMED) {
            delivery.obeyed();
        }
    }

    /** Returns the downlink to send now, and notes it as sent; or null if none is due. */
    @Nullable
    Downlink take(Sender sender, String replyTo, Policy policy, long nowMs, BooleanSupplier rateLimit) {
        Downlink downlink = takeSetting(sender, replyTo, policy, nowMs, rateLimit);
        return downlink == null ? null : delivery.issue(downlink);
    }

    private static long expiryMs(Sender sender, Policy policy, long nowMs) {
        return LastDownlink.expiryMs(
                nowMs, sender.periodMs(), policy.downlinkPolicy().retryAfterFrames());
    }

    private @Nullable Downlink takeSetting(
            Sender sender, String replyTo, Policy policy, long nowMs, BooleanSupplier rateLimit) {
        PayloadLayout.SetRedundancy command = policy.frameSettings().layout().downlink();
        int requests = repair == null ? 0 : repair.planner().sentInLastDay(nowMs);
        if (rollOut == null || command == null || !rollOut.downlinkDue(policy.downlinkPolicy(), requests, nowMs)) {
            // Requests differ from each other, so one waits behind any downlink that the server still holds.
            return takeRequest(
                    sender, replyTo, policy, nowMs, () -> !delivery.anyQueued(nowMs) && rateLimit.getAsBoolean());
        }
        int wanted = rollOut.assignment().redundancy();
        String payloadHex = HexFormat.of()
                .formatHex(policy.frameSettings()
                        .layout()
                        .command(rollOut.assignment().scheme(), wanted));
        if (delivery.stillQueued(command.port(), payloadHex, nowMs) || !rateLimit.getAsBoolean()) {
            return null;
        }
        rollOut = rollOut.sent(nowMs);
        return new Downlink(
                sender.lastHeard().device(),
                replyTo,
                rollOut.assignment().decisionId(),
                wanted,
                command.port(),
                payloadHex,
                rollOut.attempts(),
                nowMs,
                expiryMs(sender, policy, nowMs));
    }

    private @Nullable Downlink takeRequest(
            Sender sender, String replyTo, Policy policy, long nowMs, BooleanSupplier rateLimit) {
        RequestWriter writer = repair == null
                ? null
                : RequestWriter.of(sender.measurements(), policy.frameSettings().layout());
        if (repair == null || writer == null) {
            return null;
        }
        LastHeard heard = sender.lastHeard();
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
                        nowMs,
                        expiryMs(sender, policy, nowMs));
    }
}
