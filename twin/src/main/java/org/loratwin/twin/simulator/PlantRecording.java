package org.loratwin.twin.simulator;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.radio.Region;

/** The frames that arrive in the first run of a plant's experiments, one per cell: the very ones that are counted. */
public final class PlantRecording {
    private PlantRecording() {}

    private record RunningCell(Deployment.Run run, BatchObserver observer) {}

    /** Hands on the uplinks in time order, dated from that epoch time. */
    public static void play(List<Experiment> experiments, Region region, long startMs, Consumer<Uplink> sink) {
        UplinkQueue arrivals = new UplinkQueue();
        List<RunningCell> cells = experiments.stream()
                .map(experiment -> cell(experiment, region, startMs, arrivals))
                .toList();
        double step = experiments.get(0).design().plan().periodSeconds();
        double end = cells.stream()
                .mapToDouble(cell -> cell.run().endSeconds())
                .max()
                .orElseThrow();
        for (long steps = 1; (steps - 1) * step < end; steps++) {
            for (RunningCell cell : cells) {
                cell.run().engine().advanceTo(steps * step, cell.observer());
            }
            arrivals.release(startMs + (long) (1000 * steps * step), sink);
        }
        arrivals.release(Long.MAX_VALUE, sink);
    }

    private static RunningCell cell(Experiment experiment, Region region, long startMs, UplinkQueue arrivals) {
        UplinkFactory uplinks = new UplinkFactory(experiment.design(), region, startMs);
        List<Device> devices = IntStream.range(0, experiment.sensors())
                .mapToObj(uplinks::device)
                .toList();
        int bytes = experiment.design().plan().format().measurementBytes();
        List<KitDevice> kits = IntStream.range(0, experiment.scheme() == Scheme.CODED ? experiment.sensors() : 0)
                .mapToObj(
                        sensor -> new KitDevice(bytes, Scheme.CODED, experiment.redundancy(), KitFormat.WINDOW, sensor))
                .toList();
        return new RunningCell(
                experiment.deployment(0).start(experiment.durationSeconds(), experiment.seedOf(0)),
                (air, sensor, firstIndex, from, to) -> {
                    for (int i = from; i < to; i++) {
                        long index = firstIndex + i - from;
                        Device device = devices.get(sensor);
                        byte[] coded = kits.isEmpty()
                                ? null
                                : kits.get(sensor)
                                        .measure(UplinkFactory.measurement(sensor, index, bytes), Integer.MAX_VALUE);
                        if (air.result(i) == FrameResult.RECEIVED) {
                            arrivals.add(
                                    coded == null
                                            ? uplinks.uplink(device, sensor, index, experiment.redundancy(), air, i)
                                            : uplinks.uplink(
                                                    device, sensor, index, KitFormat.DATA_PORT, coded, air, i));
                        }
                    }
                });
    }
}
