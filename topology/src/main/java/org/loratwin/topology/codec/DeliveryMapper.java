package org.loratwin.topology.codec;

import org.loratwin.schemas.avro.DownlinkReportRecord;
import org.loratwin.schemas.avro.LastDownlinkRecord;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.downlink.LastDownlink;
import org.mapstruct.Builder;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;

/** Maps what is known of downlinks. MapStruct takes the ignored method for a setter. */
@Mapper(builder = @Builder(disableBuilder = true), unmappedTargetPolicy = ReportingPolicy.ERROR)
interface DeliveryMapper {
    @Mapping(target = "after", ignore = true)
    LastDownlink read(LastDownlinkRecord record);

    DownlinkReportRecord write(DownlinkReport value);

    DownlinkReport read(DownlinkReportRecord record);
}
