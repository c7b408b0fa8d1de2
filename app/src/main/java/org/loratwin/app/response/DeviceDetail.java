package org.loratwin.app.response;

import io.javalin.http.NotFoundResponse;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.BlindSpanJson;
import org.loratwin.app.output.CompletenessJson;
import org.loratwin.app.output.ForecastJson;
import org.loratwin.app.output.RateJson;
import org.loratwin.app.output.RepairJson;
import org.loratwin.app.output.WarningJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.site.CellStatus;

/** All that is known of one device. */
public record DeviceDetail(
        DeviceRow device,
        @Nullable Double target,
        long received,
        long expected,
        long duplicates,
        long stale,
        long sessions,
        List<String> sessionStarts,
        long counter,
        @Nullable Double periodSeconds,
        @Nullable Double rssiDbm,
        @Nullable Double snrDb,
        int gateways,
        MeasurementTotals measurements,
        List<Reading> recent,
        @Nullable Finding twin,
        List<ForecastJson> forecast,
        DeviceControl control,
        boolean countable,
        List<WarningJson> warnings,
        CompletenessJson completeness,
        @Nullable RepairJson repair,
        long blindFrames,
        List<BlindSpanJson> blindSpans,
        @Nullable LastDownlinkJson lastDownlink) {

    record MeasurementTotals(long received, long recovered, long lost, long misfits, long repaired) {
        static MeasurementTotals of(MeasurementCounts counts) {
            return new MeasurementTotals(
                    counts.received(), counts.recovered(), counts.lost(), counts.misfits(), counts.repaired());
        }
    }

    record Reading(long number, String time, @Nullable String value, boolean recovered, String via) {
        static Reading of(Measurement measurement) {
            byte[] value = measurement.value();
            return new Reading(
                    measurement.number(),
                    IsoTimes.time(measurement.timeMs()),
                    value == null ? null : HexFormat.of().formatHex(value),
                    measurement.recovered(),
                    measurement.via().label());
        }
    }

    record Finding(
            String time,
            RateJson recentMlr,
            RateJson recentFrameLoss,
            double lossShare,
            @Nullable Integer neededRedundancy,
            CellRow.@Nullable Causes causes,
            LinkEstimate radio) {
        static Finding of(DeviceEstimate estimate) {
            return new Finding(
                    IsoTimes.time(estimate.timeMs()),
                    RateJson.of(estimate.recentMlr()),
                    RateJson.of(estimate.recentFrameLoss()),
                    estimate.lossShare(),
                    estimate.neededRedundancy(),
                    CellRow.Causes.of(estimate.channel()),
                    LinkEstimate.of(estimate.channel()));
        }
    }

    public static DeviceDetail of(String id, NetworkView view, long nowMs) {
        DeviceStatus device = find(id, view);
        DeviceEstimate estimate = device.estimate();
        Reception heard = device.reception();
        CellStatus cell = view.model().cell(device.cell());
        return new DeviceDetail(
                DeviceRow.of(device, nowMs),
                cell == null ? null : cell.target(),
                device.counts().received(),
                device.counts().expected(),
                device.counts().duplicates(),
                device.counts().stale(),
                device.counts().sessions(),
                device.sessionStartsMs().stream()
                        .sorted(Comparator.reverseOrder())
                        .map(IsoTimes::time)
                        .toList(),
                device.lastCounter(),
                device.periodMs() > 0 ? device.periodMs() / 1000 : null,
                heard.rssiDbm(),
                heard.snrDb(),
                heard.gateways(),
                MeasurementTotals.of(device.measurements()),
                device.recent().stream()
                        .sorted(Comparator.comparingLong(Measurement::number).reversed())
                        .map(Reading::of)
                        .toList(),
                estimate == null ? null : Finding.of(estimate),
                ForecastJson.of(device),
                DeviceControl.of(device, view),
                device.countable(),
                WarningJson.of(device.warnings()),
                CompletenessJson.of(device, nowMs),
                RepairJson.of(device.repair()),
                device.counts().blind(),
                BlindSpanJson.of(device.blindSpans()),
                LastDownlinkJson.of(device));
    }

    /** A DevEUI has no letter case, but other IDs have. */
    public static DeviceStatus find(String id, NetworkView view) {
        DeviceStatus device = view.device(id);
        if (device == null) {
            device = view.device(id.toLowerCase(Locale.ROOT));
        }
        if (device == null) {
            throw new NotFoundResponse("there is no device '" + id + "'");
        }
        return device;
    }
}
