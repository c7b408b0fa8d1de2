package org.loratwin.benchmarks.twin;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * The CPU time of the whole process to calibrate a cell of 1,000 devices and check one joint allocation, beside that of
 * re-counting. The first row includes the compiler's.
 */
public final class JointCheckSpeed {
    private static final int DEVICES = 1000;
    private static final double PERIOD_SECONDS = 180;
    private static final int TURNS = 4;
    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    private JointCheckSpeed() {}

    public static void main(String[] args) {
        System.out.println("gateways  turn  calibration  one check  re-counting  (CPU seconds)");
        for (int gateways : List.of(3, 1)) {
            Plant plant = new Plant(
                    PlantDesign.lorawan(9, 2, PERIOD_SECONDS, 2, Placement.spread(-130, -105, gateways), 1.5),
                    1_700_000_000_000L,
                    1);
            plant.addSensors(DEVICES, 0);
            CellSnapshot snapshot = Monitor.count(
                            plant.advance(700 * PERIOD_SECONDS).iterator(), TrialPlant.policy(0), Monitor.Listener.NONE)
                    .cells()
                    .get(0)
                    .snapshot(false);
            Map<String, Integer> allocation = IntStream.range(0, DEVICES)
                    .boxed()
                    .collect(Collectors.toMap(i -> plant.device(i).id(), i -> i % 10));
            for (int turn = 1; turn <= TURNS; turn++) {
                double start = cpuSeconds();
                JointCheck check = Twin.recentOnly().jointCheck(snapshot, turn);
                double calibrated = cpuSeconds();
                check.losses(allocation);
                double checked = cpuSeconds();
                new RecountPredictor().jointCheck(snapshot, turn).losses(allocation);
                System.out.printf(
                        Locale.ROOT,
                        "%8d %5d %12.2f %10.2f %12.2f%n",
                        gateways,
                        turn,
                        calibrated - start,
                        checked - calibrated,
                        cpuSeconds() - checked);
            }
        }
    }

    private static double cpuSeconds() {
        return (double) SYSTEM.getProcessCpuTime() / 1e9;
    }
}
