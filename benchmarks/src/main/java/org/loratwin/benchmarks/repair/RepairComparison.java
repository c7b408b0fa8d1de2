package org.loratwin.benchmarks.repair;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.repair.AnswerBudget;
import org.loratwin.twin.repair.RepairOutcome;
import org.loratwin.twin.replay.RepairReplay;

/** Prints what each way of protecting 4-byte measurements makes of the losses of the recordings that the arguments name. */
public final class RepairComparison {
    private static final int R = 3;
    private static final int TRANSMISSIONS = 4;

    /** The receive windows and LoRaWAN's mean retransmission timeout of 2 s. */
    private static final double RETRY_MS = 4000;

    /** A retry is lost as often as the latest frames were, by a mean with this weight for each new frame. */
    private static final double RETRY_LOSS_WEIGHT = 0.01;

    private static final double DAY_MS = 86_400_000;
    private static final Policy KIT = Policy.forTarget(Policy.DEFAULT_TARGET)
            .withFrameSettings(FrameSettings.LORAWAN.withLayout(requireNonNull(PayloadLayout.preset("kit", 4, 1))));

    private final List<Frame> frames = new ArrayList<>();
    private final RepairReplay repair = new RepairReplay(KIT, RepairPolicy.OFF.log());
    private final double[] airtimeMs = new double[R + 1];
    private double periodMs;
    private double sent;

    private RepairComparison(Path file) {
        try (Recording recording = Recording.read(List.of(file), ReadSettings.defaults(), reject -> {})) {
            Monitor.count(recording.iterator(), Policy.forTarget(Policy.DEFAULT_TARGET), new Monitor.Listener() {
                @Override
                public void report(DeviceReport report, List<Frame> reported) {
                    add(report, reported);
                }
            });
        }
    }

    private void add(DeviceReport report, List<Frame> reported) {
        frames.addAll(reported);
        repair.add(report, reported);
        periodMs = report.periodMs();
        double count = (double)
                reported.stream().mapToLong(frame -> frame.missed() + 1).sum();
        FramePlan plan = KIT.frameSettings()
                .plan(
                        Objects.requireNonNullElse(report.modulation(), AnswerBudget.ASSUMED_MODULATION),
                        report.region(),
                        1,
                        0);
        Arrays.setAll(airtimeMs, r -> airtimeMs[r] + count * plan.airtimeMs(r));
        sent += count;
    }

    public static void main(String[] args) {
        System.out.println(
                "| Recording | Method | Complete | Mean delay of the recovered | Airtime | Downlinks a day |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        for (String name : args) {
            new RepairComparison(Path.of(name))
                    .print(String.valueOf(Path.of(name).getFileName()).replaceFirst("\\..*", ""));
        }
    }

    private void print(String name) {
        double missed = sent - frames.size();
        row(name, "nothing", missed, "", 1, 0);
        double recovered = frames.stream()
                .mapToDouble(frame -> (double) Math.min(frame.missed(), R))
                .sum();
        double waited = frames.stream()
                .mapToDouble(frame -> (double) Math.min(frame.missed(), R))
                .map(n -> n * (n + 1) / 2)
                .sum();
        row(
                "",
                "repeats, r = " + R,
                missed - recovered,
                duration(periodMs * waited / recovered),
                airtimeMs[R] / airtimeMs[0],
                0);
        CodedLoss code = new CodedLoss(R);
        frames.forEach(frame -> code.add(frame.sessionStart(), frame.missed()));
        code.endRun();
        row(
                "",
                "the code, r = " + R,
                (double) code.lost(),
                "at most " + duration(periodMs * (double) code.longestDelayFrames()),
                airtimeMs[R] / airtimeMs[0],
                0);
        RepairOutcome outcome = repair.outcome();
        row(
                "",
                "repair",
                missed - (double) outcome.repaired(),
                duration(outcome.meanDelayMs()),
                1 + outcome.addedAirtime(),
                (double) outcome.downlinks());
        confirmed();
    }

    /** Expected values: a retry fails in an outage, and else like the latest frames. No acknowledgement is lost. */
    private void confirmed() {
        double loss = 0;
        double lost = 0;
        double recovered = 0;
        double retries = 0;
        double retriesUntilHeard = 0;
        for (Frame frame : frames) {
            boolean outage = frame.missed() > Frame.LONGEST_GAP;
            double waiting = (double) frame.missed();
            for (int retry = 1; retry < TRANSMISSIONS; retry++) {
                double heard = outage ? 0 : waiting * (1 - loss);
                retries += waiting;
                recovered += heard;
                retriesUntilHeard += retry * heard;
                waiting -= heard;
            }
            lost += waiting;
            loss = 1 - (1 - loss) * Math.pow(1 - RETRY_LOSS_WEIGHT, outage ? 0 : (double) frame.missed());
            loss *= 1 - RETRY_LOSS_WEIGHT;
        }
        row(
                "",
                "confirmed, " + TRANSMISSIONS + " tries",
                lost,
                duration(RETRY_MS * retriesUntilHeard / recovered),
                1 + retries / sent,
                sent - lost);
    }

    private static String duration(double ms) {
        return NumberText.duration(ms / 1000);
    }

    private void row(String name, String method, double lost, String delay, double airtime, double downlinks) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.2f %% | %s | %.2f | %.1f |%n",
                name,
                method,
                100 * (1 - lost / sent),
                delay,
                airtime,
                downlinks / (sent * periodMs / DAY_MS));
    }
}
