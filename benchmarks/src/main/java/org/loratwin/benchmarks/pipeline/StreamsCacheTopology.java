package org.loratwin.benchmarks.pipeline;

import java.util.Objects;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;

/**
 * The alternative to {@code WriteBackCache} with {@code CommitHook}: the same counting on a store with Kafka Streams'
 * own cache. It publishes no status and has no sites, which both work in its favour.
 */
final class StreamsCacheTopology {
    private static final String STORE = "devices";

    private StreamsCacheTopology() {}

    static Topology build(String prefix) {
        return new Topology()
                .addSource("in", new StringDeserializer(), new ByteArrayDeserializer(), Topic.UPLINKS.fullName(prefix))
                .addProcessor("count", Counter::new, "in")
                .addStateStore(PrefixedStore.builder(STORE).withCachingEnabled(), "count")
                .addSink("out", prefix + ".copy", new StringSerializer(), new ByteArraySerializer(), "count");
    }

    private static final class Counter extends ContextualProcessor<String, byte[], String, byte[]>
            implements TrackedDevice.Output {
        @Override
        public void process(Record<String, byte[]> record) {
            PrefixedStore<TrackedDevice.State> states =
                    new PrefixedStore<>(context().getStateStore(STORE), "device", Codecs.DEVICE_STATE);
            Uplink uplink = Codecs.UPLINK.decode(record.value()).uplink();
            TrackedDevice device = new TrackedDevice(Objects.requireNonNullElseGet(
                    states.get(record.key()), () -> TrackedDevice.State.of(uplink.device())));
            device.accept(uplink, true, Network.POLICY, this);
            states.put(record.key(), device.state());
        }

        @Override
        public void measurement(Device device, Measurement measurement) {
            send(
                    device,
                    Codecs.MEASUREMENT.encode(DeviceMeasurement.of(
                            device, measurement, Network.POLICY.frameSettings().layout())));
        }

        @Override
        public void report(DeviceReport report) {
            send(report.device(), Codecs.REPORT.encode(new ReportEnvelope(report, null, 0, false)));
        }

        @Override
        public void misfit(Uplink uplink, String reason) {
            throw new IllegalStateException(reason);
        }

        private void send(Device device, byte[] value) {
            context().forward(new Record<>(device.id(), value, context().currentSystemTimeMs()));
        }
    }
}
