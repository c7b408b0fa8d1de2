package org.loratwin.benchmarks.kit;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.kit.DataFrame;
import org.loratwin.twin.kit.WindowDecoder;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.Payload;
import org.loratwin.twin.measurement.PayloadLayout;

/**
 * Sends a kit device's frames through the losses of the recordings that the arguments name, each of one device, and
 * through independent losses. It sets the server's decoder beside repeats, the code's bound and an XOR code.
 */
public final class CodeComparison {
    private static final int RANDOM_FRAMES = 200_000;
    private static final int SHORT_HORIZON = 64;

    static final PayloadLayout KIT = requireNonNull(PayloadLayout.preset("kit", LossTrace.MEASUREMENT_BYTES, 1));

    /** What the server made of a trace, with the periods that each recovered measurement waited, in order. */
    record Decoded(long lost, List<Integer> delays) {
        int delay(double quantile) {
            return delays.isEmpty() ? 0 : delays.get((int) (quantile * (delays.size() - 1)));
        }
    }

    private CodeComparison() {}

    public static void main(String[] args) {
        System.out.println(
                "| Losses | r | Repeats | XOR | Kit | Bound | Horizon of 64 | Delay: median, 99 %, longest |");
        for (String name : args) {
            LossTrace trace = LossTrace.of(Path.of(name));
            String title = String.valueOf(Path.of(name).getFileName()).replaceFirst("\\..*", "");
            IntStream.rangeClosed(1, 3).forEach(r -> print(title, trace, r));
        }
        for (int percent : new int[] {20, 30, 40, 45, 50, 60}) {
            print(percent + " % at random", LossTrace.independent(RANDOM_FRAMES, percent / 100.0, percent), 1);
        }
    }

    private static void print(String title, LossTrace trace, int r) {
        Decoded coded = decode(trace, Scheme.CODED, r);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %,d | %,d | %,d | %,d | %,d | %d, %d, %d |%n",
                title,
                r,
                decode(trace, Scheme.REPEAT, r).lost(),
                XorCode.lost(trace, r),
                coded.lost(),
                bound(trace, r),
                lostWithHorizon(trace, r, SHORT_HORIZON),
                coded.delay(0.5),
                coded.delay(0.99),
                coded.delay(1));
    }

    static Decoded decode(LossTrace trace, Scheme scheme, int r) {
        MeasurementLog log = new MeasurementLog(MeasurementLog.State.EMPTY);
        List<Uplink> uplinks = trace.uplinks(scheme, r);
        BitSet arrived = new BitSet();
        IntStream.Builder delays = IntStream.builder();
        for (int i = 0; i < uplinks.size(); i++) {
            LossTrace.Heard frame = trace.frames().get(i);
            log.add(frame.counted(), uplinks.get(i), Payload.read(uplinks.get(i), KIT, 0), KIT, measurement -> {
                int index = ByteBuffer.wrap(requireNonNull(measurement.value())).getInt();
                if (index < 0 || index > frame.index() || arrived.get(index)) {
                    throw new IllegalStateException("a wrong or doubled value, " + index + ", in " + frame);
                }
                arrived.set(index);
                if (measurement.recovered()) {
                    delays.add(frame.index() - index);
                }
            });
        }
        return new Decoded(
                (long) trace.sent() - arrived.cardinality(),
                delays.build().sorted().boxed().toList());
    }

    static long bound(LossTrace trace, int r) {
        CodedLoss count = new CodedLoss(r);
        trace.frames()
                .forEach(
                        frame -> count.add(frame.sessionStart(), frame.counted().missed()));
        count.endRun();
        return count.lost();
    }

    private static long lostWithHorizon(LossTrace trace, int r, int horizon) {
        WindowDecoder decoder = new WindowDecoder(WindowDecoder.State.empty(LossTrace.MEASUREMENT_BYTES), horizon);
        List<Uplink> uplinks = trace.uplinks(Scheme.CODED, r);
        List<WindowDecoder.Solution> solutions = new ArrayList<>();
        for (int i = 0; i < uplinks.size(); i++) {
            DataFrame frame = DataFrame.read(requireNonNull(uplinks.get(i).payload()), LossTrace.MEASUREMENT_BYTES);
            decoder.add(trace.frames().get(i).index(), requireNonNull(frame), solutions);
        }
        return trace.sent()
                - solutions.stream()
                        .filter(solution -> Arrays.equals(solution.value(), LossTrace.value(solution.number())))
                        .count();
    }
}
