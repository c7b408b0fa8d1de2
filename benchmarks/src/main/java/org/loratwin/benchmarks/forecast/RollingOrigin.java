package org.loratwin.benchmarks.forecast;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.forecast.LinkForecast;
import org.loratwin.twin.frame.BlindTime;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.FrameTracker;
import org.loratwin.twin.frame.Uplink;

/**
 * Cuts the recordings that the arguments name at every 50th frame, and holds the forecast from the first part against the
 * next 500 frames. Two re-counts of the first part's gaps stand beside it: of all, and with a half-life of 100 frames.
 */
public final class RollingOrigin {

    private static final int FIRST_CUT_FRAMES = 300;
    private static final int CUT_EVERY_FRAMES = 50;
    private static final double KEPT_PER_FRAME = Math.pow(0.5, 1 / 100.0);

    /** Half a measurement in 500: no smaller rate can be told from none. */
    private static final double RESOLUTION = 0.001;

    /** One r at one cut. */
    record Cut(int r, double counted, Rate forecast, double recountedRecently, double recounted) {}

    /** Typical errors are geometric means of factors; a width is an interval's upper end over its lower. */
    record Accuracy(
            int cuts, double error, double recentRecountError, double recountError, double held, double medianWidth) {
        static Accuracy of(List<Cut> cuts) {
            double[] widths = cuts.stream()
                    .mapToDouble(cut -> resolved(cut.forecast.high()) / resolved(cut.forecast.low()))
                    .sorted()
                    .toArray();
            long held = cuts.stream()
                    .filter(cut -> resolved(cut.forecast.low()) <= resolved(cut.counted)
                            && resolved(cut.counted) <= resolved(cut.forecast.high()))
                    .count();
            return new Accuracy(
                    (int) cuts.stream().filter(cut -> cut.r == cuts.get(0).r).count(),
                    typicalError(cuts, cut -> cut.forecast.value()),
                    typicalError(cuts, Cut::recountedRecently),
                    typicalError(cuts, Cut::recounted),
                    (double) held / cuts.size(),
                    widths[widths.length / 2]);
        }

        String line(String name) {
            return String.format(
                    Locale.ROOT,
                    "%-28s %5d %9.2f %14.2f %9.2f %5.0f%% %6.1f",
                    name,
                    cuts,
                    error,
                    recentRecountError,
                    recountError,
                    100 * held,
                    medianWidth);
        }
    }

    private RollingOrigin() {}

    public static void main(String[] args) {
        System.out.printf(
                "%-28s %5s %9s %14s %9s %6s %6s%n",
                "", "cuts", "forecast", "half-life 100", "all gaps", "held", "width");
        List<Cut> all = new ArrayList<>();
        List<Cut> late = new ArrayList<>();
        for (String name : args) {
            List<Cut> cuts = cuts(Path.of(name));
            all.addAll(cuts);
            late.addAll(secondHalf(cuts));
            System.out.println(
                    cuts.isEmpty()
                            ? name + " has no device with 800 frames"
                            : Accuracy.of(cuts)
                                    .line(String.valueOf(Path.of(name).getFileName())));
        }
        if (!all.isEmpty()) {
            System.out.println(Accuracy.of(all).line("all"));
            System.out.println(Accuracy.of(late).line("all, second halves"));
            for (int r : List.of(0, 1, 3, 8)) {
                System.out.println(
                        Accuracy.of(all.stream().filter(cut -> cut.r == r).toList())
                                .line("all, r = " + r));
            }
        }
    }

    static List<Cut> secondHalf(List<Cut> cuts) {
        return cuts.subList(cuts.size() / 2, cuts.size());
    }

    static List<Cut> cuts(Path file) {
        Map<String, FrameTracker> trackers = new TreeMap<>();
        Map<String, List<Frame>> frames = new TreeMap<>();
        try (Recording recording = Recording.read(List.of(file), ReadSettings.defaults(), reject -> {})) {
            for (Uplink uplink : recording) {
                String id = uplink.device().id();
                trackers.computeIfAbsent(id, unused -> new FrameTracker(FrameTracker.State.EMPTY))
                        .count(uplink, BlindTime.NONE, (dated, counted) -> {
                            if (counted.received() && !counted.late()) {
                                frames.computeIfAbsent(id, unused -> new ArrayList<>())
                                        .add(frameAfter(counted.missed()));
                            }
                        });
            }
        }
        return frames.values().stream().flatMap(device -> cuts(device).stream()).toList();
    }

    private static Frame frameAfter(long missed) {
        return new Frame(0, 0, missed, false, missed > Frame.LONGEST_GAP, -1, 0, 0, Float.NaN, Float.NaN, 0);
    }

    private static List<Cut> cuts(List<Frame> frames) {
        List<Cut> cuts = new ArrayList<>();
        LinkForecast forecast = LinkForecast.EMPTY;
        Recount recent = new Recount(KEPT_PER_FRAME);
        Recount all = new Recount(1);
        double nextCut = FIRST_CUT_FRAMES;
        for (int i = 0; i < frames.size(); i++) {
            forecast = forecast.plus(List.of(frames.get(i)));
            recent.add(gap(frames.get(i)));
            all.add(gap(frames.get(i)));
            if (all.sent >= nextCut) {
                nextCut = all.sent + CUT_EVERY_FRAMES;
                Recount next = new Recount(1);
                for (int j = i + 1; j < frames.size() && next.sent < LinkForecast.HORIZON_FRAMES; j++) {
                    next.add(gap(frames.get(j)));
                }
                List<Rate> rates = forecast.rates();
                for (int r = 0; r < rates.size() && next.sent >= LinkForecast.HORIZON_FRAMES; r++) {
                    cuts.add(new Cut(r, next.mlr(r), rates.get(r), recent.mlr(r), all.mlr(r)));
                }
            }
        }
        return cuts;
    }

    private static long gap(Frame frame) {
        return frame.outage() ? 0 : frame.missed();
    }

    private static double resolved(double rate) {
        return Math.max(RESOLUTION, rate);
    }

    private static double typicalError(List<Cut> cuts, ToDoubleFunction<Cut> method) {
        return Math.exp(cuts.stream()
                .mapToDouble(cut -> Math.abs(Math.log(resolved(method.applyAsDouble(cut)) / resolved(cut.counted))))
                .average()
                .orElseThrow());
    }

    /** Counts what each r loses, with none of the forecast's code. */
    private static final class Recount {
        private final double keptPerFrame;
        private final double[] lost = new double[FrameCounts.REDUNDANCIES];
        private double sent;

        Recount(double keptPerFrame) {
            this.keptPerFrame = keptPerFrame;
        }

        void add(long gap) {
            double kept = Math.pow(keptPerFrame, gap + 1.0);
            sent = kept * sent + gap + 1;
            for (int r = 0; r < lost.length; r++) {
                lost[r] = kept * lost[r] + Math.max(0, gap - r);
            }
        }

        double mlr(int r) {
            return lost[r] / sent;
        }
    }
}
