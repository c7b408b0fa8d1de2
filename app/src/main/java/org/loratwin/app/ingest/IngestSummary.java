package org.loratwin.app.ingest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.output.CauseJson;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.app.output.DeviceDecisionJson;
import org.loratwin.app.output.GatewayJson;
import org.loratwin.app.output.HeadlineJson;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.output.WarningJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.report.DiagnosisText;
import org.loratwin.app.report.TerminalLines;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.Headline;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.warning.Warning;
import org.loratwin.twin.warning.WarningSet;

/**
 * What the topics hold after an ingest, earlier ones included.
 *
 * @param uplinks those that this ingest read
 * @param rejected the events that it could not read
 * @param misfits the frames whose payload does not fit the layout
 */
record IngestSummary(
        long uplinks,
        long rejected,
        List<Reject> firstRejects,
        Totals totals,
        long misfits,
        List<Warning> warnings,
        Diagnosis diagnosis,
        Headline headline,
        List<CellStatus> cells,
        List<Decision> decisions,
        int newDecisions,
        List<DeviceDecision> deviceDecisions) {
    private static final int MOST_CAUSES = 5;
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** What {@code --json} prints. */
    record Document(
            @JsonUnwrapped TotalsJson totals,
            long misfits,
            List<WarningJson> warnings,
            HeadlineJson headline,
            List<CauseJson> causes,
            List<GatewayJson> gateways,
            int newDecisions,
            List<DecisionJson> decisions,
            List<DeviceDecisionJson> deviceDecisions) {}

    static IngestSummary of(NetworkView view, Recording recording, List<Reject> firstRejects, int decisionsBefore) {
        List<Decision> decisions = view.decisions();
        Diagnosis diagnosis = view.model().diagnoses().fresh(System.currentTimeMillis());
        return new IngestSummary(
                recording.size(),
                recording.rejected(),
                firstRejects,
                view.totals(),
                view.model().sums().misfits(),
                WarningSet.of(recording.warnings(), view.model().devices().warnings()),
                diagnosis,
                view.headline(diagnosis),
                view.cells(),
                decisions,
                decisions.size() - decisionsBefore,
                view.model().deviceDecisions().oldestFirst().toList());
    }

    Document document() {
        return new Document(
                TotalsJson.of(totals),
                misfits,
                WarningJson.of(warnings),
                HeadlineJson.of(headline),
                CauseJson.of(diagnosis),
                GatewayJson.of(diagnosis),
                newDecisions,
                decisions.stream().map(DecisionJson::of).toList(),
                deviceDecisions.stream().map(DeviceDecisionJson::of).toList());
    }

    void print(PrintWriter out, KafkaSettings settings) {
        String tail = settings.bootstrap() == null ? " --data " + settings.data() : " --kafka " + settings.bootstrap();
        tail += settings.prefix().equals(KafkaSettings.DEFAULT_PREFIX) ? "" : " --prefix " + settings.prefix();
        out.println("Read " + NumberText.count(uplinks, "uplink") + ".");
        if (rejected > 0) {
            out.println("Rejected " + NumberText.count(rejected, "event") + "; 'loratwin tail rejects" + tail
                    + "' lists all:");
            firstRejects.forEach(reject -> out.println(TerminalText.printable("  " + reject.source()
                    + (reject.line() > 0 ? ", line " + reject.line() : "") + ": " + reject.reason())));
            if (rejected > firstRejects.size()) {
                out.println("  and " + NumberText.count(rejected - firstRejects.size(), "more reject"));
            }
        }
        printTotals(out);
        printCauses(out);
        out.println();
        printCells(out);
        out.println();
        printDecisions(out);
        if (!decisions.isEmpty()) {
            out.println("\nAs JSON: loratwin tail control" + tail);
        }
        if (!deviceDecisions.isEmpty()) {
            long devices = deviceDecisions.stream()
                    .map(decision -> decision.device().id())
                    .distinct()
                    .count();
            out.println("\n" + NumberText.count(deviceDecisions.size(), "decision") + " for "
                    + NumberText.count(devices, "single device") + ": loratwin tail device-control" + tail);
        }
    }

    private void printTotals(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "In all: %s, %s, %,d of %s received (%s lost), %s, %,d stale.%n",
                NumberText.count(totals.devices(), "device"),
                NumberText.count(totals.sessions(), "session"),
                totals.received(),
                NumberText.count(totals.expected(), "frame"),
                NumberText.percent(1 - (double) totals.received() / Math.max(1, totals.expected())),
                NumberText.count(totals.duplicates(), "duplicate"),
                totals.stale());
        if (misfits > 0) {
            out.println("The payload of " + NumberText.count(misfits, "frame")
                    + " does not fit the layout; is --layout right?");
        }
    }

    private void printCauses(PrintWriter out) {
        out.println();
        TerminalLines.paragraph(DiagnosisText.headline(headline)).forEach(out::println);
        List<String> causes = DiagnosisText.causes(diagnosis, diagnosis.summary(), MOST_CAUSES);
        if (!causes.isEmpty()) {
            out.println("Causes, by the share of all frames that they lost:");
            causes.forEach(out::println);
        }
    }

    private void printCells(PrintWriter out) {
        TerminalTable table = new TerminalTable(
                "Site", "SF", "Devices", "Frame loss", "MLR", "90 % interval", "Lost in outages", "r now", "r wanted");
        for (CellStatus cell : cells) {
            Rate mlr = cell.allTimeMlr();
            table.add(
                    cell.site(),
                    cell.cell().spreadingFactor() == 0 ? "-" : cell.cell().spreadingFactor(),
                    cell.population().devices(),
                    NumberText.percent(cell.allTimeFrameLoss().value()),
                    NumberText.percent(mlr.value()),
                    NumberText.significant(100 * mlr.low()) + " to " + NumberText.percent(mlr.high()),
                    cell.outageFrames(),
                    cell.population().redundancy(),
                    cell.redundancy());
        }
        table.print(out);
    }

    private void printDecisions(PrintWriter out) {
        if (decisions.isEmpty()) {
            out.println(
                    "No decision: no cell was above its threshold on enough evidence, or had a reason to change r.");
            cells.stream()
                    .filter(cell -> cell.gaps().expected() < cell.framesNeeded())
                    .forEach(cell -> out.println(TerminalText.printable("  " + name(cell.site(), cell.cell()) + " has "
                            + cell.gaps().expected() + " of the " + NumberText.count(cell.framesNeeded(), "frame")
                            + " that a decision needs.")));
            return;
        }
        out.println(NumberText.count(decisions.size(), "decision")
                + (newDecisions == decisions.size() ? ":" : ", " + newDecisions + " new:"));
        for (Decision decision : decisions) {
            out.println(TerminalText.printable(MINUTE.format(Instant.ofEpochMilli(decision.timeMs())) + "  "
                    + name(decision.site(), decision.cell()) + "  r " + decision.from() + " -> " + decision.to()));
            out.println("  " + TerminalText.printable(decision.reason()));
        }
    }

    private static String name(String site, CellId cell) {
        return cell.spreadingFactor() == 0 ? site : site + ", SF" + cell.spreadingFactor();
    }
}
