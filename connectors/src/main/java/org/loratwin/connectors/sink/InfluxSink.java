package org.loratwin.connectors.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.loratwin.connectors.client.HttpEndpoint.encode;

import java.net.http.HttpRequest;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.DeliveryException.Scope;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;

/** Writes to InfluxDB 1 or 2 over HTTP. A point that is written again replaces itself. */
public final class InfluxSink implements Sink<DecodedMeasurement> {
    /** A 400 without one of these is about the request, or comes from a proxy, and must not cost any record. */
    private static final Pattern ABOUT_POINTS =
            Pattern.compile("partial write|unable to parse|failed to parse|field type conflict|retention period");

    private static final Pattern DROPPED = Pattern.compile("dropped=(\\d{1,9})\\D*$");

    private final HttpEndpoint server;
    private final String path;
    private final String query;
    private final String table;

    private InfluxSink(HttpEndpoint server, String path, String query, String table) {
        this.server = server;
        this.path = path;
        this.query = query;
        this.table = table;
    }

    /** {@code table} is what InfluxDB calls the measurement. */
    public static InfluxSink version1(
            HttpEndpoint server, String database, @Nullable String retentionPolicy, String table) {
        return new InfluxSink(
                server,
                "/write",
                "db=" + encode(database) + (retentionPolicy == null ? "" : "&rp=" + encode(retentionPolicy)),
                table);
    }

    public static InfluxSink version2(HttpEndpoint server, String org, String bucket, String table) {
        return new InfluxSink(server, "/api/v2/write", "org=" + encode(org) + "&bucket=" + encode(bucket), table);
    }

    @Override
    public String address() {
        return server.address();
    }

    @Override
    public void write(List<DecodedMeasurement> records) throws DeliveryException, InterruptedException {
        StringBuilder lines = new StringBuilder();
        records.forEach(record -> LineProtocol.append(lines, table, record));
        HttpEndpoint.Answer answer = server.send(server.request(path, query)
                .header("Content-Type", "text/plain; charset=utf-8")
                .POST(HttpRequest.BodyPublishers.ofByteArray(lines.toString().getBytes(UTF_8))));
        // Some versions refuse an empty write, but only once they have checked the token and the bucket.
        boolean onlyEmpty = records.isEmpty()
                && answer.status() == 400
                && answer.body().matches("(?is).*(requires points|no points|empty).*");
        if (answer.status() == 200) {
            throw DeliveryException.forNow(
                    "answers a write with 200, where InfluxDB answers 204; is it another server?", null);
        }
        if (!answer.ok() && !onlyEmpty) {
            throw server.refusal(answer, records.isEmpty() ? Scope.CONNECTION : scope(answer, records.size()));
        }
    }

    private static Scope scope(HttpEndpoint.Answer answer, int points) {
        boolean aboutPoints = answer.status() == 413
                || answer.status() == 422
                || (answer.status() == 400
                        && ABOUT_POINTS.matcher(answer.body()).find());
        if (!aboutPoints) {
            return Scope.CONNECTION;
        }
        Matcher dropped = DROPPED.matcher(answer.body());
        return dropped.find() && Integer.parseInt(dropped.group(1)) == points ? Scope.ALL_RECORDS : Scope.SOME_RECORDS;
    }
}
