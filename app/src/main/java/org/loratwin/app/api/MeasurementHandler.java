package org.loratwin.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.SinceText;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.DeviceDetail;
import org.loratwin.app.response.MeasurementSeries;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.export.MeasurementCsv;
import org.loratwin.twin.device.DeviceStatus;

/** Answers with measurements: one device's latest as JSON, and any as the CSV that {@code export} prints. */
public final class MeasurementHandler {
    static final List<String> SERIES_PARAMETERS = List.of("device", "since", "limit");

    private static final int DEFAULT_LIMIT = 500;
    private static final int MAX_LIMIT = 10_000;

    /** Each request reads a topic, which competes with counting. */
    private static final int READERS = 4;

    private final NetworkView view;
    private final ServiceHost service;
    private final Semaphore readers = new Semaphore(READERS);

    public MeasurementHandler(NetworkView view, ServiceHost service) {
        this.view = view;
        this.service = service;
    }

    MeasurementSeries series(QueryParameters query) {
        int limit = Objects.requireNonNullElse(query.integer("limit", 1, MAX_LIMIT), DEFAULT_LIMIT);
        DeviceStatus device = DeviceDetail.find(query.required("device"), view);
        long usualSinceMs =
                device.periodMs() > 0 ? Math.max(0, device.lastMs() - Math.round(limit * device.periodMs())) : 0;
        return MeasurementSeries.of(device.device(), this::read, since(query, usualSinceMs), limit);
    }

    public Route download() {
        return new Route(HandlerType.GET, "/api/measurements.csv", Access.READ, this::download);
    }

    private void download(Context request) throws IOException {
        QueryParameters query = new QueryParameters(request, List.of("device", "since"));
        String given = query.text("device");
        String id = given != null && view.device(given) == null && given.matches("\\p{XDigit}{16}")
                ? given.toLowerCase(Locale.ROOT)
                : given;
        try (MeasurementCsv csv = new MeasurementCsv()) {
            read(id, since(query, 0), csv::add);
            // A retired device is no longer listed, but its measurements are still kept.
            if (id != null && csv.count() == 0 && view.device(id) == null) {
                throw new NotFoundResponse("there is no device '" + given + "'");
            }
            String name = id == null ? "measurements" : "measurements-" + id.replaceAll("[^\\w.-]", "_");
            request.contentType("text/csv; charset=utf-8")
                    .header(Header.CONTENT_DISPOSITION, "attachment; filename=\"" + name + ".csv\"");
            csv.write(new OutputStreamWriter(request.outputStream(), UTF_8));
        }
    }

    private long since(QueryParameters query, long usualMs) {
        String since = query.text("since");
        return since == null ? usualMs : SinceText.parse("since", since, service.nowMs());
    }

    private void read(@Nullable String deviceId, long sinceMs, Consumer<DecodedMeasurement> out) {
        if (!readers.tryAcquire()) {
            throw new TooManyRequestsResponse(
                    "measurements are being read for " + READERS + " other requests; try again");
        }
        try {
            service.measurements().read(deviceId, sinceMs, out);
        } finally {
            readers.release();
        }
    }
}
