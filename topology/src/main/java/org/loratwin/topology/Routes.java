package org.loratwin.topology;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.TwinAnswer;

/** Which key and partition each value gets. Topics with the same kind of key are co-partitioned. */
public final class Routes {
    private Routes() {}

    /** Returns the key of a value on any topic. */
    public static String key(Object value) {
        if (value instanceof UplinkEnvelope arrival) {
            return arrival.uplink().device().id();
        } else if (value instanceof DeviceMeasurement measurement) {
            return measurement.deviceId();
        } else if (value instanceof DeviceStatus status) {
            return status.device().id();
        } else if (value instanceof DeviceEstimate estimate) {
            return estimate.deviceId();
        } else if (value instanceof Assignment assignment) {
            return assignment.deviceId();
        } else if (value instanceof Downlink downlink) {
            return downlink.device().id();
        } else if (value instanceof ReportEnvelope report) {
            return report.report().device().siteId();
        } else if (value instanceof Decision decision) {
            return decision.siteId();
        } else if (value instanceof TwinAnswer answer) {
            return answer.cell().siteId();
        } else if (value instanceof Pin pin) {
            return pin.cell().siteId();
        } else if (value instanceof CellStatus status) {
            return status.cell().key();
        } else if (value instanceof TwinRequest request) {
            return request.key();
        } else if (value instanceof Reject reject) {
            return reject.source();
        } else if (value instanceof RejectCount count) {
            return "rejects/" + count.partition();
        } else if (value instanceof RequestOffset place) {
            return "request/" + place.cell().key();
        } else if (value instanceof BatchBarrier mark) {
            return "mark/" + mark.partition();
        }
        throw new IllegalArgumentException("no topic holds " + value.getClass());
    }

    /** Returns the partitions of a value on a topic, or nothing to leave it to the key. */
    static Optional<Set<Integer>> partitions(Topic topic, Object value, int count) {
        if (value instanceof BatchBarrier && topic == Topic.REPORTS) {
            return Optional.of(IntStream.range(0, count).boxed().collect(Collectors.toSet()));
        }
        if (value instanceof TwinRequest request) {
            return Optional.of(
                    Set.of(Math.floorMod(request.decisionContext().cell().key().hashCode(), count)));
        }
        return Optional.empty();
    }
}
