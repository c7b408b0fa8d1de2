package org.loratwin.topology.codec;

import org.loratwin.schemas.avro.AlertRecord;
import org.loratwin.schemas.avro.ArrivalRecord;
import org.loratwin.schemas.avro.AssignmentRecord;
import org.loratwin.schemas.avro.CellStatusRecord;
import org.loratwin.schemas.avro.ConnectionReportRecord;
import org.loratwin.schemas.avro.DecisionRecord;
import org.loratwin.schemas.avro.DeviceControllerStateRecord;
import org.loratwin.schemas.avro.DeviceCountRecord;
import org.loratwin.schemas.avro.DeviceDecisionRecord;
import org.loratwin.schemas.avro.DeviceEstimateRecord;
import org.loratwin.schemas.avro.DeviceMeasurementRecord;
import org.loratwin.schemas.avro.DevicePinRecord;
import org.loratwin.schemas.avro.DeviceStatusRecord;
import org.loratwin.schemas.avro.DownlinkRecord;
import org.loratwin.schemas.avro.DownlinkReportRecord;
import org.loratwin.schemas.avro.FrameBlockRecord;
import org.loratwin.schemas.avro.LinkRecord;
import org.loratwin.schemas.avro.MarkRecord;
import org.loratwin.schemas.avro.MemberRemovalRecord;
import org.loratwin.schemas.avro.PinRecord;
import org.loratwin.schemas.avro.RejectCountRecord;
import org.loratwin.schemas.avro.RejectRecord;
import org.loratwin.schemas.avro.ReportRecord;
import org.loratwin.schemas.avro.RequestPlaceRecord;
import org.loratwin.schemas.avro.RetireDeviceRecord;
import org.loratwin.schemas.avro.RetiredDeviceRecord;
import org.loratwin.schemas.avro.RetiredTotalsRecord;
import org.loratwin.schemas.avro.SiteStateRecord;
import org.loratwin.schemas.avro.TrackedDeviceStateRecord;
import org.loratwin.schemas.avro.TwinAnswerRecord;
import org.loratwin.schemas.avro.TwinRequestRecord;
import org.loratwin.schemas.avro.WithdrawalRecord;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.DeviceCount;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.FrameBlock;
import org.loratwin.topology.message.MemberRemoval;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.message.RetiredDevice;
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
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.DeviceFrameHistory;
import org.loratwin.twin.site.Site;
import org.loratwin.twin.site.TwinAnswer;
import org.mapstruct.factory.Mappers;

/** The codec of every kind of value that a topic or a store holds. */
public final class Codecs {
    private static final AvroMapper MAPPER = Mappers.getMapper(AvroMapper.class);
    private static final DeliveryMapper DELIVERY = Mappers.getMapper(DeliveryMapper.class);
    private static final AlertMapper ALERTS = Mappers.getMapper(AlertMapper.class);
    private static final DeviceControlMapper DEVICE_CONTROL = Mappers.getMapper(DeviceControlMapper.class);

    public static final Codec<UplinkEnvelope> UPLINK = new Codec<>(ArrivalRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<DeviceMeasurement> MEASUREMENT =
            new Codec<>(DeviceMeasurementRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<Reject> REJECT = new Codec<>(RejectRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<RejectCount> REJECT_COUNT =
            new Codec<>(RejectCountRecord::new, MAPPER::write, MAPPER::read);

    public static final Codec<TrackedDevice.State> DEVICE_STATE =
            new Codec<>(TrackedDeviceStateRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<DeviceStatus> DEVICE_STATUS =
            new Codec<>(DeviceStatusRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<DeviceEstimate> DEVICE_ESTIMATE =
            new Codec<>(DeviceEstimateRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<Assignment> ASSIGNMENT = new Codec<>(AssignmentRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<Downlink> DOWNLINK = new Codec<>(DownlinkRecord::new, MAPPER::write, MAPPER::read);

    public static final Codec<ReportEnvelope> REPORT = new Codec<>(ReportRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<Site.State> SITE_STATE = new Codec<>(SiteStateRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<DeviceFrameHistory> FRAME_HISTORY =
            new Codec<>(LinkRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<FrameBlock> FRAME_BLOCK = new Codec<>(FrameBlockRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<CellStatus> CELL_STATUS = new Codec<>(CellStatusRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<Decision> DECISION = new Codec<>(DecisionRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<Pin> PIN = new Codec<>(PinRecord::new, MAPPER::write, MAPPER::read);

    public static final Codec<DeviceController.State> DEVICE_CONTROLLER =
            new Codec<>(DeviceControllerStateRecord::new, DEVICE_CONTROL::write, DEVICE_CONTROL::read);
    public static final Codec<DeviceDecision> DEVICE_DECISION =
            new Codec<>(DeviceDecisionRecord::new, DEVICE_CONTROL::write, DEVICE_CONTROL::read);
    public static final Codec<DevicePin> DEVICE_PIN =
            new Codec<>(DevicePinRecord::new, DEVICE_CONTROL::write, DEVICE_CONTROL::read);

    public static final Codec<TwinRequest> TWIN_REQUEST =
            new Codec<>(TwinRequestRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<TwinAnswer> TWIN_ANSWER = new Codec<>(TwinAnswerRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<RequestOffset> REQUEST_OFFSET =
            new Codec<>(RequestPlaceRecord::new, MAPPER::write, MAPPER::read);

    public static final Codec<BatchBarrier> BARRIER = new Codec<>(MarkRecord::new, MAPPER::write, MAPPER::read);

    public static final Codec<Withdrawal> WITHDRAWAL = new Codec<>(WithdrawalRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<RetireDevice> RETIRE_DEVICE =
            new Codec<>(RetireDeviceRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<RetiredDevice> RETIRED_DEVICE =
            new Codec<>(RetiredDeviceRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<RetiredTotals> RETIRED_TOTALS =
            new Codec<>(RetiredTotalsRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<DeviceCount> DEVICE_COUNT =
            new Codec<>(DeviceCountRecord::new, MAPPER::write, MAPPER::read);
    public static final Codec<MemberRemoval> MEMBER_REMOVAL =
            new Codec<>(MemberRemovalRecord::new, MAPPER::write, MAPPER::read);

    public static final Codec<Alert> ALERT = new Codec<>(AlertRecord::new, ALERTS::write, ALERTS::read);
    public static final Codec<ConnectionReport> CONNECTION_REPORT =
            new Codec<>(ConnectionReportRecord::new, ALERTS::write, ALERTS::read);

    public static final Codec<DownlinkReport> DOWNLINK_REPORT =
            new Codec<>(DownlinkReportRecord::new, DELIVERY::write, DELIVERY::read);

    private Codecs() {}
}
