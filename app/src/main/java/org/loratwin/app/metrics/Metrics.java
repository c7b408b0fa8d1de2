package org.loratwin.app.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.output.BlindSpanJson;
import org.loratwin.app.output.CompletenessJson;
import org.loratwin.app.readmodel.CellDeviceCounts;
import org.loratwin.app.readmodel.DecisionTable;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.CompletenessReport;
import org.loratwin.app.response.NetworkSummary;
import org.loratwin.app.response.RollOutProgress;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.response.SourceState;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.twin.cause.CauseKind;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.cause.Headline;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.site.CellPrediction;
import org.loratwin.twin.site.CellStatus;

/** One scrape in Prometheus's text form. Each has a registry of its own, so a renamed site leaves no stale series. */
public final class Metrics {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final String PREFIX = "loratwin_";

    /** A source whose gateway IDs keep changing must not flood Prometheus with series. */
    private static final int MOST_GATEWAYS = 500;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private Metrics() {}

    public static String scrape(NetworkView view, ServiceHost service) {
        Metrics metrics = new Metrics();
        try {
            InstanceActivity activity = view.activity();
            metrics.addService(activity, service.sources());
            service.sinks().forEach(metrics::addSink);
            // While the stored state is being read, totals would seem to leap and devices to be silent.
            if (activity.ready()) {
                metrics.addNetwork(view, new NetworkSummary(view, service.nowMs()));
                metrics.addCompleteness(CompletenessReport.of(view.model(), service.nowMs()));
                Diagnosis diagnosis = view.model().diagnoses().latest(service.nowMs());
                if (diagnosis != null) {
                    metrics.addDiagnosis(diagnosis, view.headline(diagnosis));
                }
            }
            return metrics.registry.scrape(CONTENT_TYPE);
        } finally {
            metrics.registry.close();
        }
    }

    private void addNetwork(NetworkView view, NetworkSummary summary) {
        counter(
                "frames_blind",
                "Frames that were due while loratwin was not listening; they are not among the expected.",
                Tags.empty(),
                view.model().sums().frames().blind());
        addTotals(view.totals(), summary.silentDevices());
        DeviceLimit limit = view.model().deviceLimit();
        gauge(
                "max_devices",
                "The number of devices past which new ones are refused.",
                Tags.empty(),
                limit.maxDevices());
        counter(
                "refused_uplinks",
                "Uplinks of new devices that were refused at that limit.",
                Tags.empty(),
                limit.refusedUplinks());

        for (CellStatus cell : summary.cells()) {
            Tags tags = Tags.of("site", cell.site())
                    .and("site_id", cell.cell().siteId())
                    .and("sf", Integer.toString(cell.cell().spreadingFactor()));
            addLoss(cell, tags);
            addControl(cell, view.model().decisions(), tags);
            addDevices(cell, summary.deviceCounts(cell), tags);
        }
    }

    private void addCompleteness(CompletenessReport report) {
        addCompleteness("", Tags.empty(), report.network());
        report.sites()
                .forEach(site -> addCompleteness(
                        "site_", Tags.of("site", site.site(), "site_id", site.siteId()), site.completeness()));
    }

    private void addCompleteness(String scope, Tags tags, CompletenessJson completeness) {
        Map.of(
                        "arrived",
                        completeness.arrived(),
                        "awaited",
                        completeness.awaited(),
                        "lost-for-good",
                        completeness.lostForGood())
                .forEach((state, count) -> gauge(
                        scope + "measurements",
                        "Measurements by what has become of them.",
                        tags.and("state", state),
                        count));
        if (completeness.share() != null) {
            gauge(
                    scope + "completeness_ratio",
                    "Share of all measurements that has arrived by now, by any way.",
                    tags,
                    completeness.share());
        }
    }

    private void addDiagnosis(Diagnosis diagnosis, Headline headline) {
        gauge(
                "lost_ratio",
                "Share of all measurements that has not arrived, outages included.",
                Tags.empty(),
                headline.lostShare());
        gauge("target_ratio", "Mean of the sites' targets, by their traffic.", Tags.empty(), headline.target());
        Map<String, Double> shares = new TreeMap<>();
        EnumSet.allOf(CauseKind.class).forEach(kind -> shares.put(kind.label(), 0.0));
        diagnosis
                .causes()
                .forEach(cause -> shares.merge(cause.kind().label(), diagnosis.share(cause.frames()), Double::sum));
        shares.forEach((kind, share) -> gauge(
                "cause_lost_ratio",
                "Share of the latest week's frames that causes of a kind lost.",
                Tags.of("kind", kind),
                share));
        diagnosis.gateways().stream().limit(MOST_GATEWAYS).forEach(this::addGateway);
    }

    private void addGateway(GatewayStatus gateway) {
        Tags tags = Tags.of("gateway", gateway.id());
        gauge("gateway_silent", "1 while it hears none of its devices.", tags, gateway.silent() ? 1 : 0);
        gauge("gateway_last_heard_timestamp_seconds", "When it last heard a frame.", tags, gateway.lastMs() / 1000);
        gauge("gateway_devices", "Devices that it hears.", tags, gateway.links().size());
        gauge(
                "gateway_dependent_devices",
                "Devices that depend on it alone.",
                tags,
                gateway.dependents().size());
        gauge("gateway_frames", "Distinct frames that it has heard of those devices.", tags, gateway.frames());
        gauge("gateway_sole_frames", "Frames that no other gateway heard.", tags, gateway.soleFrames());
    }

    private void addService(InstanceActivity activity, List<SourceState> sources) {
        gauge("ready", "1 while this instance counts and can reach Kafka.", Tags.empty(), activity.ready() ? 1 : 0);
        gauge("lag_records", "Records that wait for this instance.", Tags.empty(), activity.lag());
        counter(
                "downlinks",
                "Downlinks issued by any instance since this one started.",
                Tags.empty(),
                activity.downlinks());
        counter("twin_predictions", "Predictions made by this instance.", Tags.empty(), activity.predictions());
        counter(
                "twin_seconds",
                "Time that this instance spent on predictions.",
                Tags.empty(),
                activity.predictionSeconds());
        for (SourceState source : sources) {
            gauge(
                    "source_up",
                    "1 while a source of uplinks is connected.",
                    Tags.of("source", source.name()),
                    source.up() ? 1 : 0);
            gauge(
                    "source_blind_seconds",
                    "Recent time in which a source that keeps nothing was not listened to.",
                    Tags.of("source", source.name()),
                    source.blindSpans().stream()
                            .mapToDouble(BlindSpanJson::seconds)
                            .sum());
        }
    }

    private void addSink(SinkState sink) {
        Tags tags = Tags.of("sink", sink.name());
        gauge("sink_up", "1 while a sink takes what it is sent.", tags, sink.up() ? 1 : 0);
        gauge("sink_lag_records", "Records that no instance has delivered to a sink yet.", tags, sink.lag());
        gauge(
                "sink_lag_seconds",
                "How long the oldest record that this instance holds for a sink has waited.",
                tags,
                sink.lagSeconds());
        counter("sink_written", "Records that a sink took from this instance.", tags, sink.written());
        counter("sink_skipped", "Records that a sink refused for good, or that were unreadable.", tags, sink.skipped());
    }

    private void addTotals(Totals totals, int silent) {
        gauge("devices", "Devices that have been heard, and are not retired.", Tags.empty(), totals.devices());
        gauge("silent_devices", "Devices with 10 or more frames overdue.", Tags.empty(), silent);
        counter("frames_received", "Frames received, without duplicates.", Tags.empty(), totals.received());
        counter("frames_expected", "Frames sent, going by their counters.", Tags.empty(), totals.expected());
        counter("frames_duplicate", "Frames that had been received before.", Tags.empty(), totals.duplicates());
        counter("frames_stale", "Frames too old to count.", Tags.empty(), totals.stale());
        counter("rejects", "Events that could not be counted.", Tags.empty(), totals.rejected());
    }

    private void addLoss(CellStatus cell, Tags tags) {
        gauge("cell_target_ratio", "Highest acceptable measurement loss rate.", tags, cell.target());
        gauge(
                "cell_threshold_ratio",
                "Measurement loss rate above which the cell is in breach.",
                tags,
                cell.threshold());
        for (CellStatus.Health health : CellStatus.Health.values()) {
            gauge(
                    "cell_state",
                    "1 for the state that the cell is in.",
                    tags.and("state", TerminalText.label(health)),
                    health == cell.health() ? 1 : 0);
        }
        if (cell.recentFrames() > 0) {
            gauge(
                    "cell_mlr_ratio",
                    "Recent measurement loss rate, outages aside.",
                    tags,
                    cell.mlr().value());
            gauge(
                    "cell_mlr_low_ratio",
                    "Lower end of the loss rate's 90 % interval.",
                    tags,
                    cell.mlr().low());
            gauge(
                    "cell_mlr_high_ratio",
                    "Upper end of the loss rate's 90 % interval.",
                    tags,
                    cell.mlr().high());
            gauge(
                    "cell_frame_loss_ratio",
                    "Recent frame loss, outages aside.",
                    tags,
                    cell.frameLoss().value());
        }
    }

    private void addControl(CellStatus cell, DecisionTable decisions, Tags tags) {
        gauge("cell_redundancy", "The r that the controller wants.", tags, cell.redundancy());
        gauge(
                "cell_redundancy_in_use",
                "The r that most devices send.",
                tags,
                cell.population().redundancy());
        gauge("cell_pinned", "1 while an operator has pinned r.", tags, cell.pinned() ? 1 : 0);
        CellPrediction forecast = cell.forecast();
        if (forecast != null) {
            gauge(
                    "cell_target_reachable",
                    "1 if the twin finds a legal r that meets the target.",
                    tags,
                    forecast.targetMet() ? 1 : 0);
        }
        // Zeros too, or increase() would miss a trigger's first decision.
        for (Trigger trigger : EnumSet.complementOf(EnumSet.of(Trigger.REVIEW))) {
            counter(
                    "decisions",
                    "Decisions taken.",
                    tags.and("trigger", TerminalText.label(trigger)),
                    decisions.countByTrigger(cell.cell(), trigger));
        }
    }

    private void addDevices(CellStatus cell, CellDeviceCounts deviceCounts, Tags tags) {
        gauge("cell_devices", "Devices that are sending.", tags, deviceCounts.sending());
        gauge("cell_silent_devices", "Devices with 10 or more frames overdue.", tags, deviceCounts.silent());
        RollOutProgress progress = RollOutProgress.of(cell, deviceCounts);
        Map.of("confirmed", progress.confirmed(), "pending", progress.pending(), "given-up", progress.givenUp())
                .forEach((phase, devices) -> gauge(
                        "cell_roll_out_devices",
                        "Sending devices by how far they have taken the wanted r.",
                        tags.and("phase", phase),
                        devices));
    }

    private void gauge(String name, String help, Tags tags, Number value) {
        Gauge.builder(PREFIX + name, () -> value).description(help).tags(tags).register(registry);
    }

    /** The registry holds a counter's object weakly, so the value lives in the function, and the object is this scrape. */
    private void counter(String name, String help, Tags tags, Number value) {
        FunctionCounter.builder(PREFIX + name, this, unused -> value.doubleValue())
                .description(help)
                .tags(tags)
                .register(registry);
    }
}
