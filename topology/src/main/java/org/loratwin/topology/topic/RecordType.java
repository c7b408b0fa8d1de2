package org.loratwin.topology.topic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.loratwin.schemas.PublicEncoding;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.DeviceCount;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.MemberRemoval;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.message.RetiredTotals;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.ConnectionReport;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.TwinAnswer;

/** One kind of value on one topic, with its key. Topics with the same kind of key are co-partitioned. */
public final class RecordType<V> {
    /** The header that holds the fields which were added to a public topic after its release. */
    private static final String ADDED_FIELDS = "added-fields";

    private static final List<RecordType<?>> ALL = new ArrayList<>();

    public static final RecordType<UplinkEnvelope> UPLINK =
            of(Topic.UPLINKS, Codecs.UPLINK, value -> value.uplink().device().id(), RecordChecks::uplink);
    public static final RecordType<DeviceMeasurement> MEASUREMENT =
            of(Topic.MEASUREMENTS, Codecs.MEASUREMENT, DeviceMeasurement::deviceId);
    public static final RecordType<Reject> REJECT = of(Topic.REJECTS, Codecs.REJECT, Reject::source);
    public static final RecordType<DeviceStatus> DEVICE_STATUS =
            of(Topic.DEVICES, Codecs.DEVICE_STATUS, value -> value.device().id());
    public static final RecordType<CellStatus> CELL_STATUS =
            of(Topic.CELLS, Codecs.CELL_STATUS, value -> value.cell().key());
    public static final RecordType<Decision> DECISION = of(Topic.CONTROL, Codecs.DECISION, Decision::siteId);
    public static final RecordType<DeviceDecision> DEVICE_DECISION = of(
            Topic.DEVICE_CONTROL,
            Codecs.DEVICE_DECISION,
            value -> value.device().id());
    public static final RecordType<Downlink> DOWNLINK =
            of(Topic.DOWNLINKS, Codecs.DOWNLINK, value -> value.device().id());

    public static final RecordType<TwinRequest> TWIN_REQUEST =
            of(Topic.TWIN_REQUESTS, Codecs.TWIN_REQUEST, TwinRequest::key, RecordChecks::request);
    public static final RecordType<TwinAnswer> TWIN_ANSWER =
            of(Topic.TWIN_ANSWERS, Codecs.TWIN_ANSWER, value -> value.cell().siteId(), RecordChecks::answer);

    public static final RecordType<ReportEnvelope> REPORT =
            of(Topic.REPORTS, Codecs.REPORT, value -> value.report().device().siteId(), RecordChecks::report);
    public static final RecordType<MemberRemoval> MEMBER_REMOVAL =
            of(Topic.REPORTS, Codecs.MEMBER_REMOVAL, MemberRemoval::siteId);
    public static final RecordType<Pin> PIN =
            of(Topic.REPORTS, Codecs.PIN, value -> value.cell().siteId());
    public static final RecordType<DevicePin> DEVICE_PIN = of(Topic.REPORTS, Codecs.DEVICE_PIN, DevicePin::siteId);

    public static final RecordType<Assignment> ASSIGNMENT =
            of(Topic.DEVICE_UPDATES, Codecs.ASSIGNMENT, Assignment::deviceId, RecordChecks::assignment);
    public static final RecordType<Withdrawal> WITHDRAWAL =
            of(Topic.DEVICE_UPDATES, Codecs.WITHDRAWAL, Withdrawal::deviceId);
    public static final RecordType<RetireDevice> RETIRE_DEVICE =
            of(Topic.DEVICE_UPDATES, Codecs.RETIRE_DEVICE, RetireDevice::deviceId);
    public static final RecordType<DeviceEstimate> DEVICE_ESTIMATE =
            of(Topic.DEVICE_UPDATES, Codecs.DEVICE_ESTIMATE, DeviceEstimate::deviceId);

    public static final RecordType<DownlinkReport> DOWNLINK_REPORT =
            of(Topic.DEVICE_UPDATES, Codecs.DOWNLINK_REPORT, DownlinkReport::deviceId);

    /** A reject on its way to a device task, which counts it exactly once and publishes it. */
    public static final RecordType<Reject> UNCOUNTED_REJECT = of(Topic.DEVICE_UPDATES, Codecs.REJECT, Reject::source);

    public static final RecordType<RejectCount> REJECT_COUNT =
            of(Topic.PROGRESS, Codecs.REJECT_COUNT, value -> "rejects/" + value.partition());
    public static final RecordType<DeviceCount> DEVICE_COUNT =
            of(Topic.PROGRESS, Codecs.DEVICE_COUNT, value -> "devices/" + value.partition());
    public static final RecordType<RetiredTotals> RETIRED_TOTALS =
            of(Topic.PROGRESS, Codecs.RETIRED_TOTALS, value -> "retired/" + value.partition());
    public static final RecordType<RequestOffset> REQUEST_OFFSET = of(
            Topic.PROGRESS,
            Codecs.REQUEST_OFFSET,
            value -> RequestOffset.key(value.cell().key()));

    /** Compaction keeps both an alert and the notice that clears it, for a channel that is behind. */
    public static final RecordType<Alert> ALERT =
            of(Topic.ALERTS, Codecs.ALERT, value -> value.key() + (value.open() ? "/raised" : "/cleared"));

    public static final RecordType<ConnectionReport> CONNECTION_REPORT =
            of(Topic.ALERTS, Codecs.CONNECTION_REPORT, value -> "instance/" + value.instanceId());

    public static final RecordType<BatchBarrier> UPLINKS_BARRIER = barrier(Topic.UPLINKS);
    public static final RecordType<BatchBarrier> UPDATES_BARRIER = barrier(Topic.DEVICE_UPDATES);
    public static final RecordType<BatchBarrier> REPORTS_BARRIER = barrier(Topic.REPORTS);
    public static final RecordType<BatchBarrier> PASSED_BARRIER = barrier(Topic.PROGRESS);

    private final Topic topic;
    private final Codec<V> codec;
    private final Function<V, String> key;
    private final Consumer<V> check;
    private final @Nullable PublicEncoding publicEncoding;

    private RecordType(Topic topic, Codec<V> codec, Function<V, String> key, Consumer<V> check) {
        this.check = check;
        this.topic = topic;
        this.codec = codec;
        this.key = key;
        publicEncoding = topic.isPublic() ? new PublicEncoding(codec.schema()) : null;
    }

    private static <V> RecordType<V> of(Topic topic, Codec<V> codec, Function<V, String> key) {
        return of(topic, codec, key, value -> {});
    }

    private static <V> RecordType<V> of(Topic topic, Codec<V> codec, Function<V, String> key, Consumer<V> check) {
        RecordType<V> type = new RecordType<>(topic, codec, key, check);
        ALL.add(type);
        return type;
    }

    private static RecordType<BatchBarrier> barrier(Topic topic) {
        return of(topic, Codecs.BARRIER, value -> "mark/" + value.partition());
    }

    /** Returns the types that a topic holds. */
    public static List<RecordType<?>> on(Topic topic) {
        return ALL.stream().filter(type -> type.topic == topic).toList();
    }

    public Topic topic() {
        return topic;
    }

    public Codec<V> codec() {
        return codec;
    }

    /** Fails, and names the cause, for a value that loratwin never writes. */
    void check(V value) {
        check.accept(value);
    }

    public String key(V value) {
        return key.apply(value);
    }

    /** Returns the value's bytes on the topic, and adds any header that goes with them. */
    public byte[] encode(V value, Headers headers) {
        byte[] whole = codec.encode(value);
        if (publicEncoding == null) {
            return whole;
        }
        PublicEncoding.Parts parts = publicEncoding.split(whole);
        if (parts.addedFields() != null) {
            headers.add(ADDED_FIELDS, parts.addedFields());
        }
        return parts.value();
    }

    /** Returns a record for a producer; a null partition is left to the key. */
    public ProducerRecord<String, byte[]> record(String prefix, @Nullable Integer partition, V value) {
        Headers headers = new RecordHeaders();
        return new ProducerRecord<>(topic.fullName(prefix), partition, key(value), encode(value, headers), headers);
    }

    /** Returns a record's value together with its added fields, as the {@link #codec} reads it. */
    public byte[] wholeValue(byte[] value, Headers headers) {
        Header added = publicEncoding == null ? null : headers.lastHeader(ADDED_FIELDS);
        return publicEncoding == null || added == null || added.value() == null
                ? value
                : publicEncoding.join(value, added.value());
    }

    /** Returns a record's value, or null if it is a tombstone, damaged or of another type. */
    public @Nullable V decodeOrNull(ConsumerRecord<String, byte[]> record) {
        try {
            return record.value() == null ? null : codec.decode(wholeValue(record.value(), record.headers()));
        } catch (RuntimeException e) {
            return null;
        }
    }

    @Override
    public String toString() {
        return codec.schema().getName() + " on " + topic.label();
    }
}
