package org.loratwin.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.Headline;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.replay.Advice;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.ObservedLoss;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.site.LossTimeline;

/** A replay as one page that needs no other file and runs no script. The template escapes all but the charts. */
public final class HtmlReport {
    private static final int MOST_CELLS_IN_FULL = 12;
    private static final int MOST_DEVICES = 10;
    private static final int MOST_ROWS = 1_000;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    /** The spaces between a number and its unit, and in "r = 3", whose sign is escaped by then. */
    private static final Pattern UNBROKEN =
            Pattern.compile("(?<=\\d) (?=%|(s|ms|V|mA)\\b)|(?<=\\br) (?=&#x3D; )|(?<=\\br &#x3D;) ");

    private final Replay replay;

    /** A few of a section's figures, in large print. */
    record Key(String figure, String meaning) {}

    /** A cause of loss, with its share of all the loss as a CSS length. */
    record Bar(String name, String remedy, String ofFrames, String width) {}

    private HtmlReport(Replay replay) {
        this.replay = replay;
    }

    /** Writes the page for the recordings of those names. */
    public static void write(
            Replay replay, double target, String repair, Backtest backtest, List<String> files, Writer out) {
        HtmlReport report = new HtmlReport(replay);
        template().execute(report.lead(target, repair), report.page(backtest, files), out);
    }

    private static Template template() {
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .withEscaper(
                        text -> UNBROKEN.matcher(Escapers.HTML.escape(text)).replaceAll("&nbsp;"))
                .withLoader(name -> resource(name + ".html"))
                .compile(new StringReader("{{>report}}"));
    }

    private static Reader resource(String name) throws IOException {
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name))) {
            return new StringReader(new String(in.readAllBytes(), UTF_8));
        }
    }

    /** Returns what the page leads with: what was lost, why, and where. */
    private Map<String, Object> lead(double target, String repair) {
        Diagnosis diagnosis = replay.diagnosis();
        Headline headline = replay.headline(target);
        List<Cause> causes = diagnosis.summary();
        double all = Math.max(1, causes.stream().mapToDouble(Cause::frames).sum() + (double) diagnosis.otherFrames());
        List<Bar> bars = new ArrayList<>();
        causes.forEach(cause -> bars.add(new Bar(
                cause.findingWithNames(),
                cause.kind().remedy(),
                DiagnosisText.share(diagnosis, cause.frames()),
                width(cause.frames() / all))));
        double other = (double) diagnosis.otherFrames();
        if (other > 0) {
            bars.add(new Bar(
                    DiagnosisText.other(diagnosis), "", DiagnosisText.share(diagnosis, other), width(other / all)));
        }
        Map<String, Object> lead = new HashMap<>(Map.of(
                "headline", DiagnosisText.headline(headline),
                "withinTarget", headline.verdict() == Headline.Verdict.WITHIN_TARGET,
                "findings", bars,
                "unknowable", String.join(" ", diagnosis.unknowable()),
                "picture", diagnosis.lostFrames() == 0 ? List.of() : List.of(LossPicture.of(replay)),
                "gateways", unlessEmpty(DiagnosisText.gateways(diagnosis, MOST_ROWS)),
                "worstDevices",
                        ReplayTables.worstDevices(
                                replay.devices().stream().limit(MOST_DEVICES).toList()),
                "allDevices",
                        ReplayTables.devices(
                                replay.devices().stream().limit(MOST_ROWS).toList()),
                "deviceCount", Math.min(MOST_ROWS, replay.devices().size()),
                "overall", ReplayTables.overall(replay)));
        lead.put("repair", diagnosis.lostFrames() == 0 ? "" : repair);
        return lead;
    }

    private Map<String, Object> page(Backtest backtest, List<String> files) {
        List<CellReplay> cells = replay.cells();
        List<CellReplay> inFull = cells.stream()
                .filter(cell -> cell.calibrated() || cells.size() == 1)
                .limit(MOST_CELLS_IN_FULL)
                .toList();
        boolean summary = cells.size() > 1;
        return Map.of(
                "files", files.size() <= 3 ? String.join(", ", files) : NumberText.count(files.size(), "file"),
                "totals", ReplayTables.totals(replay),
                "change", replay.changed() ? replay.change().describe() : "",
                "cells",
                        IntStream.range(0, inFull.size())
                                .mapToObj(i -> section(inFull.get(i), "c" + i))
                                .toList(),
                "summary", summary ? List.of(ReplayTables.cells(cells)) : List.of(),
                "backtest", backtest.calibrated() ? List.of(ReplayTables.backtest(backtest)) : List.of(),
                "verdict", ReplayTables.verdict(backtest));
    }

    private Map<String, Object> section(CellReplay cell, String id) {
        CellCharts figures = new CellCharts(cell, replay.changed());
        Advice advice = cell.asked();
        List<LossTimeline.Step> steps = cell.status().timeline().steps();
        Map<String, Object> section = new HashMap<>();
        section.put("title", cell.title());
        section.put("met", advice.targetMetWithOutages());
        section.put("calibrated", cell.calibrated());
        section.put("reason", advice.outlook());
        section.put("reasonToday", replay.changed() ? cell.today().outlook() : "");
        section.put("keys", keys(cell));
        section.put("loss", figures.loss().svg(id + "l"));
        section.put("energy", figures.energy().svg(id + "e"));
        section.put("overTime", steps.isEmpty() ? "" : figures.overTime().svg(id + "t"));
        section.put(
                "span",
                steps.isEmpty()
                        ? ""
                        : TIME.format(Instant.ofEpochMilli(steps.get(0).startMs())) + " to "
                                + TIME.format(Instant.ofEpochMilli(
                                        steps.get(steps.size() - 1).startMs()
                                                + cell.status().timeline().stepMs())));
        section.put("gapLengths", figures.gapLengths().svg(id + "g"));
        section.put("causes", causes(cell.allTime()));
        section.put("outcomes", ReplayTables.outcomes(replay, cell));
        section.put("remedies", unlessEmpty(ReplayTables.remedies(advice.remedies())));
        section.put("worst", unlessEmpty(ReplayTables.culprits(cell.ranked(MOST_DEVICES))));
        section.put("match", ReplayTables.match(cell));
        section.put("channel", ReplayTables.channel(cell));
        section.put("assumptions", Assumptions.of(cell));
        return section;
    }

    private static List<TextTable> unlessEmpty(TextTable grid) {
        return grid.rows().isEmpty() ? List.of() : List.of(grid);
    }

    private static List<Key> keys(CellReplay cell) {
        List<Outcome> today = cell.today().outcomes();
        int now = cell.allTime().redundancy();
        Outcome chosen = cell.asked().chosen();
        double more =
                chosen.energyMj() / today.get(Math.min(now, today.size() - 1)).energyMj() - 1;
        return List.of(
                new Key(
                        FigureText.percent(cell.allTime().mlr().value()),
                        "of measurements lost today at r = " + now + ", outages aside"),
                new Key(
                        FigureText.percent(chosen.mlr()),
                        "predicted at r = " + chosen.r() + " (" + FigureText.interval(chosen.mlrLow(), chosen.mlrHigh())
                                + ")"),
                new Key(FigureText.percent(cell.status().target()), "is the target"),
                new Key(
                        String.format(Locale.ROOT, "%+d %%", Math.round(100 * more)),
                        "energy per delivered measurement"));
    }

    private static List<Bar> causes(ObservedLoss seen) {
        ChannelEstimate channel = seen.channel();
        Double fading = channel.fadingLoss();
        Double collisions = channel.collisionLoss();
        Double unexplained = channel.unexplainedLoss();
        if (fading == null || collisions == null || unexplained == null) {
            return List.of();
        }
        double all = Math.max(Double.MIN_NORMAL, fading + collisions + unexplained);
        return List.of(
                cause("Signal too weak (fading)", fading, all),
                cause("Collisions among these devices", collisions, all),
                cause("Unexplained: other networks, obstacles, a busy gateway", unexplained, all));
    }

    private static Bar cause(String name, double share, double all) {
        return new Bar(name, "", FigureText.points(share), width(share / all));
    }

    private static String width(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
