package org.loratwin.app.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.csv.CsvOutput;
import org.loratwin.twin.replay.DeviceReplay;

/** The table of devices as CSV, under the names that the JSON has. An empty cell is a figure that is unknown. */
final class DeviceCsv {
    private record Column<T>(String name, Function<T, @Nullable Object> value) {}

    private static final List<Column<ReplayJson.DeviceJson>> DEVICE = List.of(
            new Column<>("id", row -> row.id()),
            new Column<>("name", row -> row.name()),
            new Column<>("site", row -> row.site()),
            new Column<>("spreadingFactor", row -> row.spreadingFactor() == 0 ? null : row.spreadingFactor()),
            new Column<>("redundancy", row -> row.redundancy()),
            new Column<>("received", row -> row.counts().received()),
            new Column<>("expected", row -> row.counts().expected()),
            new Column<>("duplicates", row -> row.counts().duplicates()),
            new Column<>("sessions", row -> row.counts().sessions()),
            new Column<>("stale", row -> row.counts().stale()),
            new Column<>("outageFrames", row -> row.outageFrames()),
            new Column<>("lossShare", row -> row.lossShare()),
            new Column<>("neededRedundancy", row -> row.neededRedundancy()));

    private static final List<Column<ReplayJson.ObservedJson>> OBSERVED = List.of(
            new Column<>("frames", seen -> seen.frames()),
            new Column<>("frameLoss", seen -> seen.frameLoss()),
            new Column<>("mlr", seen -> seen.mlr()),
            new Column<>("mlrLow", seen -> seen.mlrLow()),
            new Column<>("mlrHigh", seen -> seen.mlrHigh()),
            new Column<>("mlrIndependent", seen -> seen.mlrIndependent()),
            new Column<>("longestGap", seen -> seen.gaps().size()),
            new Column<>("periodSeconds", seen -> seen.channel().periodSeconds()),
            new Column<>("jitterSeconds", seen -> seen.channel().jitterSeconds()),
            new Column<>("signalDbm", seen -> seen.channel().signalDbm()),
            new Column<>("nakagamiM", seen -> seen.channel().nakagamiM()),
            new Column<>("airtimeMs", seen -> seen.channel().airtimeMs()),
            new Column<>("dutyCycle", seen -> seen.channel().dutyCycle()),
            new Column<>("energyMj", seen -> seen.channel().energyMj()),
            new Column<>("fadingLoss", seen -> seen.channel().fadingLoss()),
            new Column<>("collisionLoss", seen -> seen.channel().collisionLoss()),
            new Column<>("unexplainedLoss", seen -> seen.channel().unexplainedLoss()));

    private DeviceCsv() {}

    /** Writes the table, and closes the writer. */
    static void write(List<DeviceReplay> devices, Writer out) {
        List<Column<ReplayJson.DeviceJson>> columns = new ArrayList<>(DEVICE);
        OBSERVED.forEach(column -> columns.add(new Column<>(column.name, row -> column.value.apply(row.allTime()))));
        OBSERVED.forEach(column -> columns.add(new Column<>(
                "recent" + Character.toUpperCase(column.name.charAt(0)) + column.name.substring(1),
                row -> column.value.apply(row.recent()))));
        try (CsvOutput csv = new CsvOutput(out)) {
            csv.row(columns.stream().map(Column::name).toArray());
            for (DeviceReplay device : devices) {
                ReplayJson.DeviceJson row = ReplayJson.DeviceJson.of(device);
                csv.row(columns.stream().map(column -> column.value.apply(row)).toArray());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
