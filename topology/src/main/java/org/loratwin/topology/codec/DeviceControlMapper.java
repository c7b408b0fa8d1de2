package org.loratwin.topology.codec;

import org.loratwin.schemas.avro.DeviceControllerStateRecord;
import org.loratwin.schemas.avro.DeviceDecisionRecord;
import org.loratwin.schemas.avro.DevicePinRecord;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.mapstruct.Builder;
import org.mapstruct.Mapper;
import org.mapstruct.ReportingPolicy;

/** Copies between the values of per-device control and their Avro records. */
@Mapper(
        builder = @Builder(disableBuilder = true),
        unmappedTargetPolicy = ReportingPolicy.ERROR,
        uses = ForecastMapper.class)
interface DeviceControlMapper {
    DeviceDecisionRecord write(DeviceDecision value);

    DeviceDecision read(DeviceDecisionRecord record);

    DevicePinRecord write(DevicePin value);

    DevicePin read(DevicePinRecord record);

    DeviceControllerStateRecord write(DeviceController.State value);

    DeviceController.State read(DeviceControllerStateRecord record);
}
