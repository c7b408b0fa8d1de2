package org.loratwin.app.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.archive.MeasurementDecoder;
import org.loratwin.app.archive.TopicArchive;
import org.loratwin.app.cli.OnSignal;
import org.loratwin.app.cli.SinceText;
import org.loratwin.app.cli.StandardOutput;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.ClusterConnection;
import org.loratwin.app.cluster.KafkaOptions;
import org.loratwin.app.config.Layouts;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.export.MeasurementCsv;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.PayloadLayout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the stored measurements. */
@Command(
        name = "export",
        description = "Print the measurements as CSV, oldest first, whether the service runs or not.",
        footer = {"", "Example:", "  loratwin export --data lt-data --since 7d > week.csv"})
public final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Only those taken since a time (2024-03-12T08:00:00Z), a date in UTC, or an age (24h).")
    private @Nullable String since;

    @Option(names = "--device", paramLabel = "ID", description = "Only one device's, by its ID or its name.")
    private @Nullable String device;

    @Option(
            names = "--layout",
            paramLabel = "NAME|FILE",
            description =
                    "Decode the measurements of this layout's size by its fields (default: the values stored with them).")
    private @Nullable String layout;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public void run() {
        long sinceMs = since == null ? 0 : SinceText.parse("--since", since, System.currentTimeMillis());
        PayloadLayout decoding = decoding();
        try (MeasurementCsv csv = new MeasurementCsv()) {
            // The data folder is free again before a slow reader has taken the output.
            try (ClusterConnection connection = ClusterConnection.toExisting(kafka.settings());
                    OnSignal stop = new OnSignal(connection::close)) {
                collect(connection.cluster(), sinceMs, decoding, csv);
            }
            csv.write(new StandardOutput(spec.commandLine().getOut()));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the measurements", e);
        }
    }

    private PayloadLayout decoding() {
        PayloadLayout named = layout == null ? PayloadLayout.OPAQUE : Layouts.named(layout, 1, 1);
        if (layout != null && named.fields().isEmpty()) {
            throw new BadInputException("--layout must have fields, and '" + named.name() + "' has none");
        }
        return named;
    }

    private void collect(Cluster cluster, long sinceMs, PayloadLayout decoding, MeasurementCsv csv) {
        Policy withoutFields = Policy.forTarget(Policy.DEFAULT_TARGET);
        MeasurementDecoder decoder = new MeasurementDecoder(cluster, (siteId, siteName) -> withoutFields);
        String id = device == null ? null : idOf(device, decoder.devices().values());
        new TopicArchive(cluster, decoder).read(id, sinceMs, decoded -> csv.add(decoded.decodedBy(decoding)));
        if (id != null && csv.count() == 0 && !decoder.devices().containsKey(id)) {
            throw new BadInputException("there is no device " + EventLimits.quote(id));
        }
    }

    /** Prefers an exact ID. One that is unknown may still be a retired device's. */
    private static String idOf(String given, Collection<Device> known) {
        String bare = given.replaceAll("[-:]", "");
        List<Device> found = Stream.<Predicate<Device>>of(
                        one -> one.id().equals(given),
                        one -> one.name().equals(given),
                        one -> one.id().equalsIgnoreCase(given) || one.id().equalsIgnoreCase(bare))
                .map(test -> known.stream().filter(test).toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (found.size() > 1) {
            throw new BadInputException("--device " + EventLimits.quote(given) + " fits " + found.size()
                    + " devices; give an ID, such as " + found.get(0).id());
        }
        return found.isEmpty() ? given : found.get(0).id();
    }
}
