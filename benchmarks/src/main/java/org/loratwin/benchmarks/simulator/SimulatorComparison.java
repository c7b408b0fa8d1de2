package org.loratwin.benchmarks.simulator;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.loratwin.twin.evidence.ArrayStats;

/**
 * Times {@link SimulatorBenchmark} on one core, turn by turn with that of another version, so that both meet the same
 * machine. Arguments: the root of that version's built checkout, and the number of turns.
 */
public final class SimulatorComparison {
    private static final int WARM_UP_TURNS = 3;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** The other version is always run with one gateway. */
    private record Row(int sensors, double jitterSeconds, int gateways) {}

    private SimulatorComparison() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        int turns = args.length > 1 ? Integer.parseInt(args[1]) : 9;
        try (URLClassLoader loader = new URLClassLoader(
                jars(Path.of(args[0], "benchmarks", "target")), ClassLoader.getPlatformClassLoader())) {
            Class<?> other = loader.loadClass(SimulatorBenchmark.class.getName());
            System.out.println("sensors  jitter  gateways  million frames/s  the other's  ratio");
            for (Row row : List.of(
                    new Row(160, 0, 1),
                    new Row(160, 2, 1),
                    new Row(160, 2, 3),
                    new Row(1600, 0, 1),
                    new Row(1600, 2, 1))) {
                double[] own = new double[turns];
                double[] others = new double[turns];
                double[] ratios = new double[turns];
                for (int turn = -WARM_UP_TURNS; turn < turns; turn++) {
                    int place = Math.max(0, turn);
                    own[place] = rate(SimulatorBenchmark.class, row);
                    others[place] = rate(other, new Row(row.sensors, row.jitterSeconds, 1));
                    ratios[place] = own[place] / others[place];
                }
                System.out.printf(
                        Locale.ROOT,
                        "%7d %6.0f s %8d %17.1f %12.1f %6.2f%n",
                        row.sensors,
                        row.jitterSeconds,
                        row.gateways,
                        ArrayStats.median(own, 0),
                        ArrayStats.median(others, 0),
                        ArrayStats.median(ratios, 0));
            }
        }
    }

    private static double rate(Class<?> type, Row row) throws ReflectiveOperationException {
        var benchmark = type.getConstructor().newInstance();
        type.getField("sensors").setInt(benchmark, row.sensors);
        type.getField("jitterSeconds").setDouble(benchmark, row.jitterSeconds);
        if (row.gateways > 1) {
            type.getField("gateways").setInt(benchmark, row.gateways);
        }
        long startNs = THREADS.getCurrentThreadCpuTime();
        type.getMethod("oneCore").invoke(benchmark);
        return 1000.0 * SimulatorBenchmark.FRAMES / (double) (THREADS.getCurrentThreadCpuTime() - startNs);
    }

    private static URL[] jars(Path folder) throws IOException {
        List<URL> urls = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                urls.add(jar.toUri().toURL());
            }
        }
        return urls.toArray(URL[]::new);
    }
}
