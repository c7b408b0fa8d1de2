package org.loratwin.benchmarks.simulator;

import java.util.concurrent.TimeUnit;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.simulator.Experiment;
import org.loratwin.twin.simulator.ExperimentResult;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The paper's plant at r = 8, in runs of three hours with their set-up and counting. An operation is a frame, so the
 * score is in millions of frames a second. Ten times the sensors get ten times the channels, for the same load on each.
 */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SimulatorBenchmark.FRAMES)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseParallelGC")
public class SimulatorBenchmark {
    private static final int R = 8;
    private static final int PERIODS = 360;
    private static final int SENSOR_RUNS = 16_000;
    static final int FRAMES = SENSOR_RUNS * PERIODS;

    @Param({"160", "1600"})
    public int sensors;

    @Param({"0", "2"})
    public double jitterSeconds;

    @Param("1")
    public int gateways = 1;

    private long seed;

    @Benchmark
    public ExperimentResult oneCore() {
        return experiment().run();
    }

    @Benchmark
    public ExperimentResult twoCores() {
        return experiment().run(2, () -> {});
    }

    @Benchmark
    public long priorityQueue() {
        Experiment experiment = experiment();
        long lost = 0;
        for (int run = 0; run < experiment.runs(); run++) {
            lost += QueueSimulator.run(experiment.design(), sensors, R, experiment.durationSeconds(), seed++);
        }
        return lost;
    }

    private Experiment experiment() {
        PlantDesign paper = PlantDesign.PAPER;
        PlantDesign design = new PlantDesign(
                paper.plan(),
                paper.channels() * sensors / 160,
                jitterSeconds,
                Placement.square(30, 42, PathLoss.PAPER, gateways),
                paper.fadingM(),
                paper.receiver(),
                0);
        return new Experiment(
                design, sensors, R, PERIODS * paper.plan().periodSeconds(), SENSOR_RUNS / sensors, seed++);
    }
}
