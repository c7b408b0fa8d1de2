package org.loratwin.twin.evidence;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.simulator.Jitter;

/**
 * When a device sends: a straight line through its counters and times, and the scatter around it.
 *
 * @param anchorSeconds a point of its grid, in seconds from the snapshot's end
 * @param phaseRangeSeconds the width of the range in which the grid may really lie; a period or more if it keeps none
 * @param periodErrorSeconds the period's standard error
 * @param scatterSeconds the standard deviation of the recorded times about the line
 * @param jitterSeconds the width of a uniform delay with the same variance; null if the times cannot tell
 */
public record SendTimes(
        double periodSeconds,
        double anchorSeconds,
        double phaseRangeSeconds,
        double periodErrorSeconds,
        double scatterSeconds,
        Jitter jitter,
        @Nullable Double jitterSeconds) {

    // The frames needed for a line and for a jitter's shape, the devices for a hidden jitter, and a shape's steps.
    // Chosen by judgement.
    private static final int FEWEST_FRAMES = 8;
    private static final int FEWEST_FOR_SHAPE = 60;
    private static final int FEWEST_FOR_HIDDEN = 10;
    private static final int JITTER_STEPS = 8;

    /** Scatter below this comes from the network's latency or a changed airtime, and is no wandering clock. Chosen by judgement. */
    private static final double STEADY_SECONDS = 0.1;

    /** That of a usual watch crystal, 20 ppm. */
    private static final double CRYSTAL_TOLERANCE = 20e-6;

    /** Fits every device of a cell. Those with few frames borrow the period and jitter of the rest. */
    static List<SendTimes> fit(List<DeviceSnapshot> devices, long endMs, double usualPeriodSeconds) {
        double resolution = resolutionSeconds(devices);
        List<Optional<SendTimes>> fits = devices.stream()
                .map(device -> fitOne(device.frames(), endMs, resolution))
                .toList();
        List<SendTimes> known = fits.stream().flatMap(Optional::stream).toList();
        double period = ArrayStats.median(
                known.stream().mapToDouble(SendTimes::periodSeconds).toArray(), usualPeriodSeconds);
        double jitter = ArrayStats.median(
                known.stream().mapToDouble(SendTimes::spreadSeconds).toArray(), period);
        double hidden = hiddenJitterSeconds(known, period, resolution);
        return IntStream.range(0, devices.size())
                .mapToObj(i -> fits.get(i)
                        .map(times -> times.towards(period))
                        .map(times -> hidden >= 0 && times.inStep(period, resolution)
                                ? times.withHiddenJitter(hidden, resolution)
                                : times)
                        .orElseGet(() -> borrowed(devices.get(i).frames(), endMs, period, jitter)))
                .toList();
    }

    /**
     * Returns a jitter that is finer than the recorded times, or NaN if there is no such case. Where the period is a
     * whole number of their steps, a jitter J makes the share J / step of the devices flip between two times. Each of
     * those has a mean variance of step² / 6, so the cell's mean variance tells J, though no single device's does.
     */
    private static double hiddenJitterSeconds(List<SendTimes> fits, double period, double resolution) {
        double[] variances = fits.stream()
                .filter(times -> times.inStep(period, resolution))
                .mapToDouble(times -> ArrayStats.square(times.scatterSeconds))
                .toArray();
        double jitter = 6 * ArrayStats.mean(variances) / resolution;
        boolean whole = Math.abs(Math.IEEEremainder(period, resolution)) < CRYSTAL_TOLERANCE * period;
        return whole && variances.length >= FEWEST_FOR_HIDDEN && jitter < resolution ? jitter : Double.NaN;
    }

    private boolean inStep(double commonSeconds, double resolution) {
        return scatterSeconds < resolution && Math.abs(periodSeconds - commonSeconds) < 0.01 * commonSeconds;
    }

    private SendTimes withHiddenJitter(double seconds, double resolution) {
        return new SendTimes(
                periodSeconds, anchorSeconds, resolution, periodErrorSeconds, scatterSeconds, centred(seconds), null);
    }

    public double spreadSeconds() {
        List<Double> quantiles = jitter.quantilesSeconds();
        return quantiles.get(quantiles.size() - 1) - quantiles.get(0);
    }

    /** Returns whether it keeps its neighbours, while its times are too coarse to tell who they are. */
    public boolean phaseHidden() {
        return phaseRangeSeconds > spreadSeconds();
    }

    public boolean keepsGrid() {
        return phaseRangeSeconds < periodSeconds;
    }

    private static double resolutionSeconds(List<DeviceSnapshot> devices) {
        for (int seconds : new int[] {60, 1}) {
            if (devices.stream()
                    .allMatch(device ->
                            device.frames().stream().allMatch(frame -> frame.timeMs() % (1000L * seconds) == 0))) {
                return seconds;
            }
        }
        return 0;
    }

    private static Optional<SendTimes> fitOne(List<Frame> frames, long endMs, double resolution) {
        if (frames.size() < FEWEST_FRAMES) {
            return Optional.empty();
        }
        double spacing = meanSpacingSeconds(frames);
        if (!(spacing > 0)) {
            return Optional.empty();
        }
        List<Frame> session = latestSession(frames);
        SendTimes irregular = new SendTimes(spacing, 0, spacing, 0, spacing, Jitter.uniform(spacing), null);
        if (session.size() < FEWEST_FRAMES) {
            return Optional.of(irregular);
        }
        long last = session.get(session.size() - 1).counter();
        double[] counters = new double[session.size()];
        double[] times = new double[session.size()];
        double inCell = 0;
        for (int i = 0; i < counters.length; i++) {
            counters[i] = (double) (session.get(i).counter() - last);
            times[i] = (session.get(i).timeMs() - endMs) / 1000.0;
            inCell += i == 0 ? 0 : 1 + session.get(i).missed();
        }
        // A device that keeps changing its spreading factor fills only some of its slots in this cell.
        boolean intermittent = inCell < -0.8 * counters[0];
        return Optional.of(
                intermittent
                        ? irregular
                        : CounterTimeFit.fit(counters, times, resolution + STEADY_SECONDS)
                                .flatMap(line -> around(line, resolution))
                                .orElse(irregular));
    }

    /** Returns the latest session that is long enough for a fit, or else the latest. */
    private static List<Frame> latestSession(List<Frame> frames) {
        int end = frames.size();
        for (int i = end - 1; i > 0; i--) {
            if (frames.get(i).sessionStart()
                    || frames.get(i).counter() <= frames.get(i - 1).counter()) {
                if (end - i >= FEWEST_FRAMES) {
                    return frames.subList(i, end);
                }
                end = i;
            }
        }
        return frames.subList(0, end);
    }

    /** Returns the mean time from one sent frame to the next, or NaN if the frames do not tell. */
    static double meanSpacingSeconds(List<Frame> frames) {
        double ms = 0;
        double sent = 0;
        for (int i = 1; i < frames.size(); i++) {
            Frame frame = frames.get(i);
            if (!frame.sessionStart() && !frame.outage()) {
                ms += (double) (frame.timeMs() - frames.get(i - 1).timeMs());
                sent += 1 + frame.missed();
            }
        }
        return ms / 1000 / sent;
    }

    private static Optional<SendTimes> around(CounterTimeFit line, double resolution) {
        double[] residuals = line.residuals();

        double scatter = Math.sqrt(ArrayStats.variance(residuals));
        double stepScatter = Math.sqrt(ArrayStats.stepVariance(residuals));
        // A clock that wanders, or a delay that adds up, strays from any line by more than it does from step to step.
        boolean wanders = scatter > 2 * stepScatter + STEADY_SECONDS;
        double width = CounterTimeFit.UNIFORM_WIDTH * (wanders ? stepScatter : scatter);
        double jitter = Math.sqrt(Math.max(0, width * width - resolution * resolution));
        double period = line.periodSeconds();
        if (jitter > 1.2 * period) {
            return Optional.empty();
        }
        boolean resolved = jitter >= resolution;
        boolean sharp = !wanders && jitter >= 3 * resolution;
        boolean flat = sharp && !Double.isNaN(line.flatWidth());
        jitter = flat && resolution == 0 ? line.flatWidth() : jitter;
        return Optional.of(new SendTimes(
                period,
                // The line is surest in the middle of its frames, so a corrected period turns about that point.
                line.originSeconds() + line.middleCounter() * period,
                wanders ? period : resolved ? 0 : resolution,
                line.periodErrorSeconds(),
                scatter,
                sharp && !flat && residuals.length >= FEWEST_FOR_SHAPE ? shape(residuals) : centred(jitter),
                resolved ? jitter : null));
    }

    private static Jitter shape(double[] residuals) {
        double[] ordered = ArrayStats.sorted(residuals);
        return new Jitter(IntStream.rangeClosed(0, JITTER_STEPS)
                .mapToObj(step -> ArrayStats.quantile(ordered, (double) step / JITTER_STEPS))
                .toList());
    }

    private static Jitter centred(double widthSeconds) {
        return new Jitter(List.of(-widthSeconds / 2, widthSeconds / 2));
    }

    /** Without this, the error of a short fit would pass for drift, and part neighbours that really stay together. */
    private SendTimes towards(double commonSeconds) {
        double tolerance = ArrayStats.square(CRYSTAL_TOLERANCE * commonSeconds);
        double error = ArrayStats.square(periodErrorSeconds);
        double off = periodSeconds - commonSeconds;
        if (off * off > 16 * (tolerance + error)) {
            return this;
        }
        double period = commonSeconds + off * tolerance / (tolerance + error);
        return new SendTimes(
                period,
                anchorSeconds,
                keepsGrid() ? phaseRangeSeconds : period,
                periodErrorSeconds,
                scatterSeconds,
                jitter,
                jitterSeconds);
    }

    private static SendTimes borrowed(List<Frame> frames, long endMs, double usualPeriod, double jitter) {
        double spacing = meanSpacingSeconds(frames);
        double period = spacing > 0 && Math.abs(Math.log(spacing / usualPeriod)) > 0.5 ? spacing : usualPeriod;
        double anchor = frames.isEmpty() ? 0 : (frames.get(frames.size() - 1).timeMs() - endMs) / 1000.0;
        return new SendTimes(period, anchor, jitter, 0, jitter, centred(Math.min(jitter, period)), null);
    }
}
