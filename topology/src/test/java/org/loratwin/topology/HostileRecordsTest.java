package org.loratwin.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.RecountPredictor;

/** Records that fit their schemas, each with one field at an extreme, must never stop a topology. */
class HostileRecordsTest {
    private static final Policy POLICY =
            LossyPlant.policy(0.005).withDownlinkPolicy(new DownlinkPolicy(true, 4, 8, 4, Duration.ofDays(1)));
    private static final List<Topic> INPUTS = List.of(
            Topic.UPLINKS, Topic.DEVICE_UPDATES, Topic.REPORTS, Topic.CONTROL, Topic.TWIN_ANSWERS, Topic.TWIN_REQUESTS);

    @TempDir(factory = InMemory.class)
    private Path state;

    @Tag("slow")
    @Test
    void goOnToRejectsWhileAnotherSiteIsCountedAndDecided() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            LossyPlant victim = new LossyPlant("site", 3, 0.3, 21);
            victim.run(110).forEach(drivers::send);
            drivers.answer();
            List<Map.Entry<Topic, byte[]>> genuine = new ArrayList<>(List.of(
                    Map.entry(
                            Topic.UPLINKS,
                            Codecs.UPLINK.encode(
                                    new UplinkEnvelope(victim.run(2).get(0), true, null))),
                    Map.entry(Topic.REPORTS, Codecs.PIN.encode(new Pin(new CellId("site", 7), 2))),
                    Map.entry(Topic.REPORTS, Codecs.DEVICE_PIN.encode(new DevicePin("site", Uplinks.DEVICE.id(), 2))),
                    Map.entry(
                            Topic.UPLINKS,
                            Codecs.BARRIER.encode(
                                    new BatchBarrier(new FeedPosition(1, 1), BatchBarrier.Stage.BATCH, 0)))));
            INPUTS.stream()
                    .skip(1)
                    .flatMap(topic -> RecordType.on(topic).stream())
                    .forEach(type -> lastOf(drivers, type).forEach(genuine::add));
            assertThat(genuine).hasSizeGreaterThanOrEqualTo(9);

            for (Map.Entry<Topic, byte[]> record : genuine) {
                Codec<?> codec = RecordType.on(record.getKey()).stream()
                        .map(RecordType::codec)
                        .filter(known -> known.announces(record.getValue()))
                        .findFirst()
                        .orElseThrow();
                GenericRecord value = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), codec.schema())
                        .decode(record.getValue());
                BinaryMessageEncoder<GenericRecord> encoder =
                        new BinaryMessageEncoder<>(GenericData.get(), codec.schema());
                List<byte[]> variants = new ArrayList<>();
                vary(value, () -> variants.add(encode(encoder, value)));
                for (byte[] variant : variants) {
                    drivers.sendBytes(record.getKey(), variant);
                    drivers.finishPrediction();
                }
                victim.run(20).forEach(drivers::send);
                drivers.answer();
                drivers.advance(Duration.ofMinutes(1));
            }

            List<Uplink> sound = new LossyPlant("other", 3, 0.3, 21).run(110);
            sound.forEach(drivers::send);
            drivers.answer();
            assertThat(drivers.all(RecordType.MEASUREMENT))
                    .filteredOn(measurement -> measurement.siteId().equals("other"))
                    .hasSameSizeAs(sound);
            assertThat(drivers.last(RecordType.DECISION).siteId()).isEqualTo("other");
            assertThat(drivers.all(RecordType.REJECT)).hasSizeGreaterThan(20);
        }
    }

    private static <V> Stream<Map.Entry<Topic, byte[]>> lastOf(Drivers drivers, RecordType<V> type) {
        return drivers.all(type).isEmpty()
                ? Stream.empty()
                : Stream.of(Map.entry(type.topic(), type.codec().encode(drivers.last(type))));
    }

    private static byte[] encode(BinaryMessageEncoder<GenericRecord> encoder, GenericRecord value) {
        try {
            return encoder.encode(value).array();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets each field in turn to each of its extremes, and runs the action. Of a list, the first item is varied. */
    private static void vary(GenericRecord record, Runnable action) {
        for (Schema.Field field : record.getSchema().getFields()) {
            Object before = record.get(field.pos());
            Schema schema = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
            for (Object extreme : extremes(schema)) {
                record.put(field.pos(), extreme);
                action.run();
            }
            record.put(field.pos(), before);
            Object inner = before instanceof List<?> items && !items.isEmpty() ? items.get(0) : before;
            if (inner instanceof GenericRecord nested) {
                vary(nested, action);
            }
        }
    }

    private static List<?> extremes(Schema schema) {
        return switch (schema.getType()) {
            case INT -> List.of(-1, Integer.MAX_VALUE);
            case LONG -> List.of(Long.MIN_VALUE, Long.MAX_VALUE);
            case DOUBLE -> List.of(Double.NaN, 0.0);
            case FLOAT -> List.of(Float.POSITIVE_INFINITY);
            case STRING -> List.of("x".repeat(600_000));
            case ARRAY -> List.of(List.of());
            default -> List.of();
        };
    }
}
