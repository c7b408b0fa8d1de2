package org.loratwin.app.archive;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.TopicReader;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;

/**
 * Turns a record of the measurements topic into what users get. A record holds its device's names and its values as they
 * were when it was counted. Where it lacks them, they come from the devices topic and from today's layout.
 */
public final class MeasurementDecoder {
    private final Cluster cluster;
    private final Policies policies;
    private @Nullable Map<String, Device> devices;

    public MeasurementDecoder(Cluster cluster, Policies policies) {
        this.cluster = cluster;
        this.policies = policies;
    }

    /** Returns null for a record that is no measurement. */
    public @Nullable DecodedMeasurement decode(ConsumerRecord<String, byte[]> record) {
        DeviceMeasurement stored = RecordType.MEASUREMENT.decodeOrNull(record);
        if (stored == null) {
            return null;
        }
        Device device = stored.deviceName().isEmpty()
                ? devices()
                        .getOrDefault(
                                stored.deviceId(),
                                new Device(stored.deviceId(), stored.deviceId(), stored.siteId(), stored.siteId()))
                : new Device(stored.deviceId(), stored.deviceName(), stored.siteId(), stored.siteName());
        DecodedMeasurement decoded = new DecodedMeasurement(
                device,
                new Measurement(stored.number(), stored.timeMs(), stored.value(), stored.via()),
                stored.fields());
        if (!decoded.values().isEmpty()) {
            return decoded;
        }
        PayloadLayout layout =
                policies.of(device.siteId(), device.siteName()).frameSettings().layout();
        return decoded.decodedBy(layout);
    }

    /** Returns the devices by their IDs, as they were when this was first asked. */
    public synchronized Map<String, Device> devices() {
        if (devices == null) {
            Map<String, Device> read = new HashMap<>();
            TopicReader.readToEnd(cluster, Topic.DEVICES, record -> {
                DeviceStatus status = RecordType.DEVICE_STATUS.decodeOrNull(record);
                if (status != null) {
                    read.put(status.device().id(), status.device());
                }
            });
            devices = read;
        }
        return devices;
    }
}
