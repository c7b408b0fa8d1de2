package org.loratwin.topology.codec;

import org.loratwin.schemas.avro.AlertRecord;
import org.loratwin.schemas.avro.ConnectionReportRecord;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.ConnectionReport;
import org.mapstruct.Builder;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;

/** Copies between alerts and their Avro records. */
@Mapper(builder = @Builder(disableBuilder = true), unmappedTargetPolicy = ReportingPolicy.ERROR)
interface AlertMapper {
    AlertRecord write(Alert value);

    // MapStruct takes this method for a setter.
    @Mapping(target = "addressedTo", ignore = true)
    Alert read(AlertRecord record);

    ConnectionReportRecord write(ConnectionReport value);

    ConnectionReport read(ConnectionReportRecord record);
}
