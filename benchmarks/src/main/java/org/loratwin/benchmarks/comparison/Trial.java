package org.loratwin.benchmarks.comparison;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.simulator.FrameResult;
import org.loratwin.twin.simulator.Jitter;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.Sender;

/** One plant and seed under one steering. A tenth of the downlinks get lost. */
final class Trial {
    static final long START_MS = 1_750_000_000_000L;
    private static final double STEP_SECONDS = 5;
    private static final double DOWNLINK_LOSS = 0.1;

    /** A copy waits for the receive windows and then for up to 2 s more. */
    private static final double COPY_GAP_SECONDS = 3;

    private static final double COPY_JITTER_SECONDS = 2;

    private final Scenario scenario;
    private final RedundancyMethod method;
    private final Plant plant;
    private final SplittableRandom random;
    private final Neighbour neighbour;
    private final List<Sensor> sensors = new ArrayList<>();
    private final Deque<Sensor> installed = new ArrayDeque<>();
    private final Map<Integer, Sensor> bySender = new HashMap<>();
    private long downlinks;

    Trial(Scenario scenario, RedundancyMethod method, long seed) {
        this.scenario = scenario;
        this.method = method;
        plant = new Plant(scenario.design(), START_MS, seed);
        random = new SplittableRandom(~seed);
        neighbour = new Neighbour(plant, scenario.design().channels(), seed);
        plant.observe((sender, index, start, channel, powerMw, fate) -> {
            Sensor sensor = bySender.get(sender);
            if (sensor != null) {
                int r = plant.redundancyOf(sender, index);
                sensor.sent((int) index, r, scenario.design().plan().airtimeMs(r), fate == FrameResult.RECEIVED);
            }
        });
    }

    void run(double seconds) {
        for (double now = 0; now < seconds; now += STEP_SECONDS) {
            install(scenario.sensors().get((int) (scenario.sensors().size() * now / seconds)));
            if (scenario.bursts()) {
                neighbour.advanceTo(now);
            }
            plant.advance(STEP_SECONDS).forEach(this::hear);
        }
    }

    long downlinks() {
        return downlinks;
    }

    /** Returns the score of the measurements taken from that time on. */
    TrialScore score(double fromSeconds) {
        return sensors.stream()
                .map(sensor -> sensor.score(
                        (int) plant.sender(sensor.senders.get(0)).framesBefore(fromSeconds),
                        scenario.design().plan()))
                .reduce(TrialScore.NONE, TrialScore::plus);
    }

    private void install(int wanted) {
        while (installed.size() < wanted) {
            plant.addSensors(1, method.initialRedundancy());
            Sensor sensor = new Sensor(Collections.max(plant.activeSensors()), method.initialRedundancy());
            bySender.put(sensor.senders.get(0), sensor);
            sensors.add(sensor);
            installed.add(sensor);
        }
        while (installed.size() > wanted) {
            Sensor sensor = installed.removeLast();
            sensor.senders.forEach(plant::removeSensor);
            sensor.lastHeard = Long.MAX_VALUE;
        }
    }

    /** Passes on the first copy of each of our own frames, as a network server does. */
    private void hear(Uplink heard) {
        Sensor sensor = bySender.get(plant.sensorOf(heard.device().id()));
        if (sensor == null || heard.counter() <= sensor.lastHeard) {
            return;
        }
        sensor.lastHeard = heard.counter();
        Uplink uplink = new Uplink(
                plant.device(sensor.senders.get(0)),
                heard.timeMs(),
                heard.counter(),
                heard.devAddr(),
                heard.sessionKey(),
                heard.port(),
                heard.payload(),
                heard.reception(),
                "simulated");
        RedundancyMethod.Setting setting = method.answer(uplink, sensor.setting);
        if (setting != null) {
            downlinks++;
            if (random.nextDouble() >= DOWNLINK_LOSS) {
                set(sensor, setting);
            }
        }
    }

    private void set(Sensor sensor, RedundancyMethod.Setting setting) {
        sensor.setting = setting;
        plant.setRedundancy(sensor.senders.get(0), setting.redundancy());
        while (sensor.senders.size() > setting.nbTrans()) {
            plant.removeSensor(sensor.senders.remove(sensor.senders.size() - 1));
        }
        Sender own = plant.sender(sensor.senders.get(0));
        double gapSeconds = COPY_GAP_SECONDS
                + Math.max(COPY_JITTER_SECONDS, scenario.design().jitterSeconds());
        while (sensor.senders.size() < setting.nbTrans()) {
            Sender copy = new Sender(
                    own.periodSeconds(),
                    own.phaseSeconds() + sensor.senders.size() * gapSeconds,
                    Jitter.uniform(COPY_JITTER_SECONDS),
                    own.meanPowerDbm(),
                    own.fadingM(),
                    own.channels(),
                    own.airtimeMs());
            int number = plant.addSensor(copy, setting.redundancy(), own.framesBefore(plant.openFromSeconds()));
            sensor.senders.add(number);
            bySender.put(number, sensor);
        }
    }
}
