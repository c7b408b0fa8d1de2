package org.loratwin.twin.evidence;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.simulator.Sender;

/**
 * The channels that a cell's frames came on. The simulator knows each by its place in the list.
 *
 * @param frequenciesHz ascending, and rounded to a raster; empty if the input names none
 */
public record CellChannels(List<Long> frequenciesHz) {
    /** LoRaWAN's mandatory channels in Europe, for input that names no frequency. */
    public static final int ASSUMED = 3;

    /** Far less than a channel's width, and more than exports round a frequency by. */
    private static final long RASTER_HZ = 25_000;

    /** A device that hops evenly leaves out a given channel in this many frames per channel once in 3,000 times. */
    private static final int FRAMES_TO_SHOW_A_SUBSET = 8;

    /** Of a channel's count from its expectation. Among 64 even channels, one is this low by chance once in 70 times. */
    private static final double DEVIATIONS = 3.5;

    public static CellChannels of(List<DeviceSnapshot> devices) {
        return new CellChannels(devices.stream()
                .flatMap(device -> used(device).stream())
                .distinct()
                .sorted()
                .toList());
    }

    /** Returns the number of the channel at that frequency, or -1. */
    public int numberOf(long frequencyHz) {
        return Math.max(-1, Collections.binarySearch(frequenciesHz, onRaster(frequencyHz)));
    }

    public int count() {
        return frequenciesHz.isEmpty() ? ASSUMED : frequenciesHz.size();
    }

    /** Returns the channels that a device hops over. */
    List<Integer> hopping(DeviceSnapshot device) {
        Set<Long> own = used(device);
        return !own.isEmpty() && device.frames().size() >= FRAMES_TO_SHOW_A_SUBSET * own.size()
                ? own.stream().map(this::numberOf).toList()
                : Sender.hopping(count());
    }

    /**
     * Returns the share of its frames that each channel loses beyond the usual. Lost frames name no channel, but devices
     * hop evenly, so a channel that clearly receives too few has lost the rest. Together they lose no more than the
     * counters show, since a device may also favour some channels.
     */
    public List<Double> extraLoss(List<FittedDevice> devices) {
        double[] received = new double[count()];
        double[] evenShare = new double[count()];
        double lost = 0;
        for (FittedDevice device : devices) {
            double named = 0;
            for (Frame frame : device.frames()) {
                int channel = numberOf(frame.frequencyHz());
                if (channel >= 0) {
                    received[channel]++;
                    named++;
                    lost += frame.outage() ? 0 : (double) frame.missed();
                }
            }
            for (int channel : device.channels()) {
                evenShare[channel] += named / device.channels().size();
            }
        }
        double[] missing = missing(received, evenShare);
        double explained = Math.min(1, lost / Math.max(1, Arrays.stream(missing).sum()));
        return IntStream.range(0, count())
                .mapToObj(channel ->
                        explained * missing[channel] / Math.max(1, explained * missing[channel] + received[channel]))
                .toList();
    }

    /** Sets the clearly poor channels aside, the worst first, and returns how many frames each lacks beside the rest. */
    private static double[] missing(double[] received, double[] evenShare) {
        boolean[] poor = new boolean[received.length];
        while (true) {
            double usual = IntStream.range(0, poor.length)
                            .filter(c -> !poor[c])
                            .mapToDouble(c -> received[c])
                            .sum()
                    / Math.max(
                            1,
                            IntStream.range(0, poor.length)
                                    .filter(c -> !poor[c])
                                    .mapToDouble(c -> evenShare[c])
                                    .sum());
            IntToDoubleFunction deviations =
                    c -> (usual * evenShare[c] - received[c]) / Math.sqrt(usual * evenShare[c] + 1);
            Optional<Integer> worst = IntStream.range(0, poor.length)
                    .filter(c -> !poor[c] && deviations.applyAsDouble(c) > DEVIATIONS)
                    .boxed()
                    .max(Comparator.comparingDouble(deviations::applyAsDouble));
            if (worst.isEmpty()) {
                return IntStream.range(0, poor.length)
                        .mapToDouble(c -> poor[c] ? usual * evenShare[c] - received[c] : 0)
                        .toArray();
            }
            poor[worst.get()] = true;
        }
    }

    private static Set<Long> used(DeviceSnapshot device) {
        Set<Long> used = new TreeSet<>();
        for (Frame frame : device.frames()) {
            if (frame.frequencyHz() > 0) {
                used.add(onRaster(frame.frequencyHz()));
            }
        }
        return used;
    }

    private static long onRaster(long frequencyHz) {
        return (frequencyHz + RASTER_HZ / 2) / RASTER_HZ * RASTER_HZ;
    }
}
