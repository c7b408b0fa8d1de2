package org.loratwin.benchmarks.twin;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.site.Cell;

/**
 * The CPU time of one prediction, calibration and all ten r included, beside merely re-counting the same snapshot.
 * It is the whole process's, so the first row includes the compiler's. Larger cells send less often, for the same load.
 */
public final class TwinSpeed {
    private static final int PERIODS = 360;
    private static final int REPEATS = 3;

    private TwinSpeed() {}

    public static void main(String[] args) {
        System.out.printf(
                Locale.ROOT,
                "%8s %-22s %12s %16s %12s%n",
                "sensors",
                "",
                "CPU seconds",
                "ms per sensor",
                "re-counting");
        row("cold, with remedies", snapshot(400, 0.001), 1);
        for (int sensors : args.length > 0
                ? Arrays.stream(args).map(Integer::valueOf).toList()
                : List.of(1, 40, 400, 2000, 10_000)) {
            row("warm", snapshot(sensors, 0.05), REPEATS);
            row("warm, with remedies", snapshot(sensors, sensors < 400 ? 1e-9 : 0.001), REPEATS);
        }
    }

    private static CellSnapshot snapshot(int sensors, double target) {
        double period = 60 * Math.max(1, sensors / 400.0);
        TrialPlant plant = new TrialPlant(sensors, period, 2, 1.5, 8, Receiver.typical(TrialPlant.MODULATION), 1);
        Cell cell = Monitor.count(
                        plant.uplinks(0, TrialPlant.Reporting.USUAL, PERIODS * period)
                                .iterator(),
                        Policy.forTarget(target),
                        Monitor.Listener.NONE)
                .cells()
                .get(0);
        return cell.snapshot(false);
    }

    private static void row(String name, CellSnapshot snapshot, int repeats) {
        double seconds = cpuSeconds(Twin.recentOnly(), snapshot, repeats);
        int sensors = snapshot.devices().size();
        System.out.printf(
                Locale.ROOT,
                "%8d %-22s %12.2f %16.2f %12.2f%n",
                sensors,
                name,
                seconds,
                1000 * seconds / sensors,
                cpuSeconds(new RecountPredictor(), snapshot, repeats));
    }

    /** Returns the median. */
    private static double cpuSeconds(Predictor predictor, CellSnapshot snapshot, int repeats) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        double[] seconds = new double[repeats];
        for (int i = 0; i < repeats; i++) {
            long start = system.getProcessCpuTime();
            predictor.predict(snapshot, i);
            seconds[i] = (double) (system.getProcessCpuTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[repeats / 2];
    }
}
