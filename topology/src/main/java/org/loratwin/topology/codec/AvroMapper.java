package org.loratwin.topology.codec;

import org.jspecify.annotations.Nullable;
import org.loratwin.schemas.avro.ArrivalRecord;
import org.loratwin.schemas.avro.AssignmentRecord;
import org.loratwin.schemas.avro.CellStateRecord;
import org.loratwin.schemas.avro.CellStatusRecord;
import org.loratwin.schemas.avro.CountsRecord;
import org.loratwin.schemas.avro.DecisionRecord;
import org.loratwin.schemas.avro.DeviceCountRecord;
import org.loratwin.schemas.avro.DeviceEstimateRecord;
import org.loratwin.schemas.avro.DeviceMeasurementRecord;
import org.loratwin.schemas.avro.DeviceReportRecord;
import org.loratwin.schemas.avro.DeviceStatusRecord;
import org.loratwin.schemas.avro.DownlinkRecord;
import org.loratwin.schemas.avro.FrameBlockRecord;
import org.loratwin.schemas.avro.FrameRecord;
import org.loratwin.schemas.avro.GapCountsRecord;
import org.loratwin.schemas.avro.HealthSymbol;
import org.loratwin.schemas.avro.LimitSymbol;
import org.loratwin.schemas.avro.LinkRecord;
import org.loratwin.schemas.avro.MarkRecord;
import org.loratwin.schemas.avro.MeasurementCountsRecord;
import org.loratwin.schemas.avro.MeasurementRecord;
import org.loratwin.schemas.avro.MemberRemovalRecord;
import org.loratwin.schemas.avro.PhaseSymbol;
import org.loratwin.schemas.avro.PinRecord;
import org.loratwin.schemas.avro.ReceptionRecord;
import org.loratwin.schemas.avro.RegionSymbol;
import org.loratwin.schemas.avro.RejectCountRecord;
import org.loratwin.schemas.avro.RejectRecord;
import org.loratwin.schemas.avro.ReportRecord;
import org.loratwin.schemas.avro.RequestPlaceRecord;
import org.loratwin.schemas.avro.RetireDeviceRecord;
import org.loratwin.schemas.avro.RetiredDeviceRecord;
import org.loratwin.schemas.avro.RetiredTotalsRecord;
import org.loratwin.schemas.avro.SiteStateRecord;
import org.loratwin.schemas.avro.StageSymbol;
import org.loratwin.schemas.avro.TrackedDeviceStateRecord;
import org.loratwin.schemas.avro.TrafficRecord;
import org.loratwin.schemas.avro.TriggerSymbol;
import org.loratwin.schemas.avro.TwinAnswerRecord;
import org.loratwin.schemas.avro.TwinRequestRecord;
import org.loratwin.schemas.avro.UplinkRecord;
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
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.device.Withdrawal;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.measurement.Via;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.site.Cell;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.DeviceFrameHistory;
import org.loratwin.twin.site.Site;
import org.loratwin.twin.site.TwinAnswer;
import org.mapstruct.Builder;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.MappingConstants;
import org.mapstruct.ReportingPolicy;
import org.mapstruct.ValueMapping;

/** Copies between values and their Avro records. A field that one side lacks fails the build. */
@Mapper(
        builder = @Builder(disableBuilder = true),
        unmappedTargetPolicy = ReportingPolicy.ERROR,
        uses = {DeliveryMapper.class, ForecastMapper.class})
interface AvroMapper {
    ArrivalRecord write(UplinkEnvelope value);

    UplinkEnvelope read(ArrivalRecord record);

    @Mapping(target = "recovered", expression = "java(value.recovered())")
    @Mapping(target = "via", expression = "java(value.via().label())")
    MeasurementRecord write(Measurement value);

    @Mapping(target = "via", expression = "java(via(record.getVia(), record.getRecovered()))")
    Measurement read(MeasurementRecord record);

    @Mapping(target = "recovered", expression = "java(value.recovered())")
    @Mapping(target = "via", expression = "java(value.via().label())")
    DeviceMeasurementRecord write(DeviceMeasurement value);

    @Mapping(target = "via", expression = "java(via(record.getVia(), record.getRecovered()))")
    DeviceMeasurement read(DeviceMeasurementRecord record);

    RejectRecord write(Reject value);

    Reject read(RejectRecord record);

    @Mapping(target = "live", source = "realTime")
    DeviceStatusRecord write(DeviceStatus value);

    @Mapping(target = "realTime", source = "live")
    DeviceStatus read(DeviceStatusRecord record);

    @Mapping(target = "live", source = "realTime")
    @Mapping(target = "census", source = "population")
    CellStatusRecord write(CellStatus value);

    @Mapping(target = "realTime", source = "live")
    @Mapping(target = "population", source = "census")
    CellStatus read(CellStatusRecord record);

    @Mapping(target = "RStar", source = "rStar")
    @Mapping(target = "RMax", source = "rMax")
    @Mapping(target = "live", source = "realTime")
    DecisionRecord write(Decision value);

    @Mapping(target = "rStar", source = "RStar")
    @Mapping(target = "rMax", source = "RMax")
    @Mapping(target = "realTime", source = "live")
    Decision read(DecisionRecord record);

    // MapStruct takes methods like these for setters.
    @Mapping(target = "plus", ignore = true)
    @Mapping(target = "minus", ignore = true)
    FrameCounts read(CountsRecord record);

    @Mapping(target = "alsoHeardBy", ignore = true)
    @Mapping(target = "withCounter", ignore = true)
    Frame read(FrameRecord record);

    @Mapping(target = "plus", ignore = true)
    GapCounts read(GapCountsRecord record);

    @Mapping(target = "plus", ignore = true)
    TrafficCounts read(TrafficRecord record);

    DownlinkRecord write(Downlink value);

    Downlink read(DownlinkRecord record);

    TwinRequestRecord write(TwinRequest value);

    TwinRequest read(TwinRequestRecord record);

    TwinAnswerRecord write(TwinAnswer value);

    TwinAnswer read(TwinAnswerRecord record);

    ReportRecord write(ReportEnvelope value);

    ReportEnvelope read(ReportRecord record);

    PinRecord write(Pin value);

    Pin read(PinRecord record);

    AssignmentRecord write(Assignment value);

    Assignment read(AssignmentRecord record);

    DeviceEstimateRecord write(DeviceEstimate value);

    DeviceEstimate read(DeviceEstimateRecord record);

    RequestPlaceRecord write(RequestOffset value);

    RequestOffset read(RequestPlaceRecord record);

    MarkRecord write(BatchBarrier value);

    BatchBarrier read(MarkRecord record);

    RejectCountRecord write(RejectCount value);

    RejectCount read(RejectCountRecord record);

    TrackedDeviceStateRecord write(TrackedDevice.State value);

    TrackedDevice.State read(TrackedDeviceStateRecord record);

    SiteStateRecord write(Site.State value);

    Site.State read(SiteStateRecord record);

    LinkRecord write(DeviceFrameHistory value);

    DeviceFrameHistory read(LinkRecord record);

    FrameBlockRecord write(FrameBlock value);

    FrameBlock read(FrameBlockRecord record);

    WithdrawalRecord write(Withdrawal value);

    Withdrawal read(WithdrawalRecord record);

    RetireDeviceRecord write(RetireDevice value);

    RetireDevice read(RetireDeviceRecord record);

    RetiredDeviceRecord write(RetiredDevice value);

    RetiredDevice read(RetiredDeviceRecord record);

    RetiredTotalsRecord write(RetiredTotals value);

    RetiredTotals read(RetiredTotalsRecord record);

    DeviceCountRecord write(DeviceCount value);

    DeviceCount read(DeviceCountRecord record);

    MemberRemovalRecord write(MemberRemoval value);

    MemberRemoval read(MemberRemovalRecord record);

    @Mapping(target = "plus", ignore = true)
    @Mapping(target = "minus", ignore = true)
    @Mapping(target = "withMoreLost", ignore = true)
    MeasurementCounts read(MeasurementCountsRecord record);

    @Mapping(target = "at", ignore = true)
    Uplink read(UplinkRecord record);

    // A symbol of a later release resolves to UNKNOWN, and makes its record a reject.
    @ValueMapping(source = "UNKNOWN", target = MappingConstants.THROW_EXCEPTION)
    CellStatus.Health read(HealthSymbol symbol);

    @ValueMapping(source = "UNKNOWN", target = MappingConstants.THROW_EXCEPTION)
    Trigger read(TriggerSymbol symbol);

    @ValueMapping(source = "UNKNOWN", target = MappingConstants.THROW_EXCEPTION)
    Limit read(LimitSymbol symbol);

    @ValueMapping(source = "UNKNOWN", target = MappingConstants.THROW_EXCEPTION)
    RollOut.Phase read(PhaseSymbol symbol);

    @ValueMapping(source = "UNKNOWN", target = MappingConstants.THROW_EXCEPTION)
    BatchBarrier.Stage read(StageSymbol symbol);

    default Via via(String label, boolean recovered) {
        for (Via via : Via.values()) {
            if (via.label().equals(label)) {
                return via;
            }
        }
        return recovered ? Via.REPEAT : Via.DIRECT;
    }

    @Mapping(target = "regionName", source = "region")
    ReceptionRecord write(Reception value);

    @Mapping(target = "region", expression = "java(region(record.getRegionName(), record.getRegion()))")
    Reception read(ReceptionRecord record);

    @Mapping(target = "regionName", source = "region")
    DeviceReportRecord write(DeviceReport value);

    @Mapping(target = "region", expression = "java(region(record.getRegionName(), record.getRegion()))")
    DeviceReport read(DeviceReportRecord record);

    @Mapping(target = "regionName", source = "region")
    CellStateRecord write(Cell.State value);

    @Mapping(target = "region", expression = "java(region(record.getRegionName(), record.getRegion()))")
    Cell.State read(CellStateRecord record);

    /** The release's enum can take no more symbols, so other regions go by their name alone. */
    @ValueMapping(source = MappingConstants.ANY_REMAINING, target = MappingConstants.NULL)
    @Nullable
    RegionSymbol write(@Nullable Region value);

    default @Nullable Region region(@Nullable String name, @Nullable RegionSymbol symbol) {
        Region named = name == null ? null : Region.named(name);
        return named != null || symbol == null ? named : Region.named(symbol.name());
    }
}
