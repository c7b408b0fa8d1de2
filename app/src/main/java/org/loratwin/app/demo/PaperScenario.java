package org.loratwin.app.demo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.simulator.GapCounter;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/** The demo's plant: the paper's with 2 s of jitter, which grows and shrinks in three phases of equal length. */
public final class PaperScenario {
    public static final double TARGET = 0.003;
    public static final PlantDesign DESIGN = PlantDesign.PAPER.withJitter(2);
    public static final List<Integer> SENSORS = List.of(40, 100, 40);
    public static final Policy POLICY =
            Policy.forTarget(TARGET).withScope(Scope.CELL).withFrameSettings(frameSettings(DESIGN.plan()));

    /** The plant hears of decisions this often. Each time costs Kafka a few commits. */
    private static final double STEP_SECONDS = 900;

    private static final int OPENING_STEPS = 4;
    private static final int OPENING_SLOWDOWN = 4;

    private final Plant plant;
    private final int stepsPerPhase;
    private final double stepSeconds;
    private final List<Phase> phases = new ArrayList<>();
    private int steps;
    private int redundancy;
    private GapCounter sinceLastChange = new GapCounter(0, 0);

    /**
     * How a phase ended.
     *
     * @param mlr what the plant itself lost since its sensors or their r last changed
     */
    public record Phase(int sensors, int redundancy, double mlr, long measurements) {}

    /** Starts a scenario of that duration, which ends at that epoch time. */
    PaperScenario(Duration duration, long endMs, long seed) {
        double phaseSeconds = duration.toMillis() / 1000.0 / SENSORS.size();
        stepsPerPhase = (int) Math.max(1, phaseSeconds / STEP_SECONDS);
        stepSeconds = phaseSeconds / stepsPerPhase;
        plant = new Plant(DESIGN, endMs - duration.toMillis(), seed);
    }

    /** Returns what an operator would declare of such a plant: its payloads and limits, but nothing of its radio links. */
    public static FrameSettings frameSettings(FramePlan plan) {
        return new FrameSettings(
                requireNonNull(PayloadLayout.preset("plain", plan.format().measurementBytes(), 1)),
                Region.EU868,
                0,
                null,
                plan.format().overheadBytes(),
                plan.limits().memory(),
                plan.limits().maxDelaySeconds(),
                plan.limits().dutyCycle(),
                plan.transmitter());
    }

    int length() {
        return SENSORS.size() * stepsPerPhase;
    }

    /** Returns the share of a watcher's time that the next step deserves. Most happens in a phase's first hour. */
    double shareOfNextStep() {
        int opening = Math.min(OPENING_STEPS, stepsPerPhase);
        double phase = stepsPerPhase + (OPENING_SLOWDOWN - 1.0) * opening;
        return (steps % stepsPerPhase < opening ? OPENING_SLOWDOWN : 1) / (phase * SENSORS.size());
    }

    boolean over() {
        return steps == length();
    }

    long nowMs() {
        return plant.nowMs();
    }

    List<Phase> phases() {
        return List.copyOf(phases);
    }

    /** Gives every sensor that r, and those that are installed later too. */
    void obey(int r) {
        if (r != redundancy) {
            redundancy = r;
            plant.setRedundancy(r);
            recount();
        }
    }

    /** Takes the scenario's next step, and returns the uplinks that arrived in it. */
    List<Uplink> step() {
        int sensors = SENSORS.get(phases.size());
        if (betweenPhases()) {
            int more = sensors - plant.activeSensors().size();
            plant.addSensors(Math.max(0, more), redundancy);
            plant.removeSensors(Math.max(0, -more));
            recount();
        }
        List<Uplink> uplinks = plant.advance(stepSeconds);
        steps++;
        if (betweenPhases()) {
            phases.add(new Phase(
                    sensors, redundancy, sinceLastChange.mlr(redundancy), sinceLastChange.measurements(redundancy)));
        }
        return uplinks;
    }

    /** Lets the plant run on after the scenario. */
    List<Uplink> runOn(Duration time) {
        return plant.advance(time.toMillis() / 1000.0);
    }

    /** Returns how far the scenario is, for a person who watches. */
    String caption() {
        if (over()) {
            return "Demo: the story is over, and the simulated plant now runs in real time. Try a what-if, or pin r.";
        }
        int phase = Math.max(0, steps - 1) / stepsPerPhase;
        return "Demo, part " + (phase + 1) + " of " + SENSORS.size() + ". " + event(phase);
    }

    /** Returns what happens as a phase begins. */
    static String event(int phase) {
        String sensors = NumberText.count(SENSORS.get(phase), "sensor");
        return switch (phase) {
            case 0 -> "A simulated plant starts with " + sensors + " that repeat nothing.";
            case 1 -> "The plant has grown to " + sensors + ".";
            default -> "The plant is back to " + sensors + "; the others were switched off, and show as silent.";
        };
    }

    boolean betweenPhases() {
        return steps % stepsPerPhase == 0;
    }

    private void recount() {
        sinceLastChange = new GapCounter(Collections.max(SENSORS), redundancy);
        plant.observe(sinceLastChange);
    }
}
