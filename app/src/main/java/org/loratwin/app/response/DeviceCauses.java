package org.loratwin.app.response;

import java.util.Comparator;
import java.util.List;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.cause.ObservedDevice;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.history.ReceptionHistory;

/** One device's links, and when and why it lost frames. */
public record DeviceCauses(List<LinkRow> links, List<OwnShare> causes, LossByTime loss) {

    /** A cause, with the frames that it cost this device. */
    record OwnShare(String kind, String subject, long lostFrames, String finding, String remedy) {}

    public static DeviceCauses of(DeviceStatus status, Diagnosis diagnosis) {
        ReceptionHistory.State history = ObservedDevice.of(status).history();
        return new DeviceCauses(
                history.links().stream()
                        .map(link -> LinkRow.of(
                                new GatewayStatus.DeviceLink(status.device(), link, history.soleShare(link))))
                        .sorted(Comparator.comparingLong(LinkRow::frames).reversed())
                        .toList(),
                diagnosis.causes().stream()
                        .map(cause -> share(cause, status.device().id()))
                        .filter(share -> share.lostFrames > 0)
                        .sorted(Comparator.comparingLong(OwnShare::lostFrames).reversed())
                        .toList(),
                LossByTime.of(diagnosis, 1, List.of(status)));
    }

    private static OwnShare share(Cause cause, String deviceId) {
        double frames = cause.devices().stream()
                .filter(hit -> hit.device().id().equals(deviceId))
                .mapToDouble(Cause.Hit::frames)
                .sum();
        return new OwnShare(
                cause.kind().label(),
                cause.subject(),
                Math.round(frames),
                cause.finding(),
                cause.kind().remedy());
    }
}
