package org.loratwin.topology.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.loratwin.schemas.SingleObject;
import org.loratwin.schemas.avro.ArrivalRecord;
import org.loratwin.schemas.avro.AssignmentRecord;
import org.loratwin.schemas.avro.CellStatusRecord;
import org.loratwin.schemas.avro.DecisionRecord;
import org.loratwin.schemas.avro.DeviceEstimateRecord;
import org.loratwin.schemas.avro.DeviceMeasurementRecord;
import org.loratwin.schemas.avro.DeviceStatusRecord;
import org.loratwin.schemas.avro.DownlinkRecord;
import org.loratwin.schemas.avro.FrameBlockRecord;
import org.loratwin.schemas.avro.LinkRecord;
import org.loratwin.schemas.avro.MarkRecord;
import org.loratwin.schemas.avro.PinRecord;
import org.loratwin.schemas.avro.RejectCountRecord;
import org.loratwin.schemas.avro.RejectRecord;
import org.loratwin.schemas.avro.ReportRecord;
import org.loratwin.schemas.avro.RequestPlaceRecord;
import org.loratwin.schemas.avro.SiteStateRecord;
import org.loratwin.schemas.avro.TrackedDeviceStateRecord;
import org.loratwin.schemas.avro.TwinAnswerRecord;
import org.loratwin.schemas.avro.TwinRequestRecord;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.FrameBlock;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.message.Undecodable;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.DeviceFrameHistory;
import org.loratwin.twin.site.Site;
import org.loratwin.twin.site.TwinAnswer;
import org.mapstruct.factory.Mappers;

/** Encodes every kind of value that a topic or a store holds. The bytes name their kind, so a topic may mix kinds. */
public final class Codec {
    private static final int EXCERPT_BYTES = 100;
    private static final AvroMapper MAPPER = Mappers.getMapper(AvroMapper.class);
    private static final List<Kind<?, ?>> KINDS = List.of(
            new Kind<>(UplinkEnvelope.class, ArrivalRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(DeviceMeasurement.class, DeviceMeasurementRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(Reject.class, RejectRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(DeviceStatus.class, DeviceStatusRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(CellStatus.class, CellStatusRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(Decision.class, DecisionRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(Downlink.class, DownlinkRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(TwinRequest.class, TwinRequestRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(TwinAnswer.class, TwinAnswerRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(ReportEnvelope.class, ReportRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(Pin.class, PinRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(Assignment.class, AssignmentRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(DeviceEstimate.class, DeviceEstimateRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(RequestOffset.class, RequestPlaceRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(BatchBarrier.class, MarkRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(RejectCount.class, RejectCountRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(TrackedDevice.State.class, TrackedDeviceStateRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(Site.State.class, SiteStateRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(DeviceFrameHistory.class, LinkRecord.class, MAPPER::write, MAPPER::read),
            new Kind<>(FrameBlock.class, FrameBlockRecord.class, MAPPER::write, MAPPER::read));
    private static final Map<Class<?>, Kind<?, ?>> BY_VALUE =
            KINDS.stream().collect(Collectors.toMap(Kind::value, Function.identity()));
    private static final Map<Class<?>, Kind<?, ?>> BY_RECORD =
            KINDS.stream().collect(Collectors.toMap(Kind::record, Function.identity()));
    private static final SingleObject AVRO = new SingleObject(KINDS.stream()
            .<Class<? extends SpecificRecordBase>>map(Kind::record)
            .toList());

    private record Kind<V, R extends SpecificRecordBase>(
            Class<V> value, Class<R> record, Function<V, R> writer, Function<R, V> reader) {
        R write(Object any) {
            return writer.apply(value.cast(any));
        }

        V read(Object any) {
            return reader.apply(record.cast(any));
        }
    }

    private Codec() {}

    /** Returns the Avro classes that topics and stores hold. */
    static Set<Class<?>> records() {
        return BY_RECORD.keySet();
    }

    public static byte[] encode(Object value) {
        return AVRO.encode(toAvro(value));
    }

    /** Returns a value under the names of its schema, which never change. */
    public static SpecificRecordBase toAvro(Object value) {
        return requireNonNull(BY_VALUE.get(value.getClass()), value.getClass().getName())
                .write(value);
    }

    /** Returns the value in a record of a topic, where anybody may have written anything; or an {@link Undecodable}. */
    public static Object decode(byte[] bytes) {
        try {
            return decode(bytes, Object.class);
        } catch (RuntimeException e) {
            return new Undecodable(
                    Objects.requireNonNullElse(e.getMessage(), "its fields do not fit its schema"),
                    new String(bytes, 0, Math.min(bytes.length, EXCERPT_BYTES), UTF_8));
        }
    }

    /** Returns whether the bytes start as a value of that kind does, without decoding them. */
    public static boolean announces(byte[] bytes, Class<?> kind) {
        return AVRO.kind(bytes) == requireNonNull(BY_VALUE.get(kind)).record();
    }

    /** Returns a stored value, and fails if it is damaged or of another kind. */
    public static <V> V decode(byte[] bytes, Class<V> kind) {
        SpecificRecordBase record = AVRO.decode(bytes);
        return kind.cast(requireNonNull(BY_RECORD.get(record.getClass())).read(record));
    }

    /** Returns the serde for topics. A tombstone stays null. */
    public static Serde<Object> serde() {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : encode(value),
                (topic, bytes) -> bytes == null ? null : decode(bytes));
    }
}
