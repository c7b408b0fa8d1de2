package org.loratwin.topology.codec;

import org.loratwin.schemas.avro.LinkForecastRecord;
import org.loratwin.schemas.avro.LossHistoryRecord;
import org.loratwin.schemas.avro.WeightedGapsRecord;
import org.loratwin.twin.forecast.LinkForecast;
import org.loratwin.twin.forecast.LossHistory;
import org.loratwin.twin.forecast.WeightedGaps;
import org.mapstruct.Builder;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;

/** Reads a device's weighted gaps. MapStruct takes the ignored methods for setters. */
@Mapper(builder = @Builder(disableBuilder = true), unmappedTargetPolicy = ReportingPolicy.ERROR)
interface ForecastMapper {
    @Mapping(target = "plus", ignore = true)
    @Mapping(target = "withNewPerFrame", ignore = true)
    LinkForecast read(LinkForecastRecord record);

    @Mapping(target = "plus", ignore = true)
    LossHistory read(LossHistoryRecord record);

    @Mapping(target = "thinned", ignore = true)
    WeightedGaps read(WeightedGapsRecord record);
}
