package org.loratwin.twin.simulator;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.Scheme;

/**
 * Many runs of one kind of plant, each with a new layout, as in the paper's section VI. A run's draws follow from the
 * seed and its number alone, and its counts are added exactly, so the result is the same on any number of threads.
 */
public record Experiment(
        PlantDesign design, int sensors, int redundancy, double durationSeconds, int runs, long seed, Scheme scheme) {
    /** A generous bound on one sensor's objects and its share of a batch. */
    private static final long BYTES_PER_SENSOR = 2000;

    /** The same for each of its links. */
    private static final long BYTES_PER_LINK = 600;

    /** Creates an experiment with repeats. */
    public Experiment(PlantDesign design, int sensors, int redundancy, double durationSeconds, int runs, long seed) {
        this(design, sensors, redundancy, durationSeconds, runs, seed, Scheme.REPEAT);
    }

    /** Returns the memory that one run needs, whatever its duration. */
    public long bytesPerRun() {
        return sensors
                * (BYTES_PER_SENSOR
                        + BYTES_PER_LINK * design.placement().gateways()
                        + (long) Long.BYTES * redundancy
                        + (long) Integer.BYTES * design.channels());
    }

    /** Does every run on the calling thread. */
    public ExperimentResult run() {
        return run(1, () -> {});
    }

    /** Does every run, and reports the end of each from the thread that did it. */
    public ExperimentResult run(int threads, Runnable runDone) {
        ExperimentSums counts = new ExperimentSums(redundancy);
        AtomicLong next = new AtomicLong();
        Runnable work = () -> {
            try {
                RunBuffers buffers = new RunBuffers();
                for (long run = next.getAndIncrement(); run < runs; run = next.getAndIncrement()) {
                    GapCounter counter = new GapCounter(sensors, redundancy);
                    CodedCounter coded = scheme == Scheme.CODED ? new CodedCounter(sensors, redundancy) : null;
                    deployment(run)
                            .run(
                                    durationSeconds,
                                    seedOf(run),
                                    coded == null ? counter : coded.beside(counter),
                                    buffers);
                    counts.add(counter, coded);
                    runDone.run();
                }
            } finally {
                // After a failure the other threads stop too.
                next.set(runs);
            }
        };
        List<CompletableFuture<Void>> others = IntStream.range(1, Math.min(threads, runs))
                .mapToObj(i -> CompletableFuture.runAsync(work, task -> new Thread(task, "simulator-" + i).start()))
                .toList();
        work.run();
        others.forEach(CompletableFuture::join);
        return counts.estimate(design.plan().frameEnergyMj(redundancy));
    }

    Deployment deployment(long run) {
        return design.deploy(sensors, redundancy, seedOf(run));
    }

    long seedOf(long run) {
        return RandomSources.part(seed, run);
    }
}
