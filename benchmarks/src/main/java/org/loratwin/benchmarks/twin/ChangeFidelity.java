package org.loratwin.benchmarks.twin;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.replay.Backtest.Trial;
import org.loratwin.twin.simulator.Deployment;
import org.loratwin.twin.simulator.Jitter;
import org.loratwin.twin.simulator.Sender;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.DeploymentChange;

/** Holds the twin's answer to each kind of change against the plant that really is so changed. Argument: plants. */
public final class ChangeFidelity {
    static final List<DeploymentChange> CHANGES = List.of(
            DeploymentChange.NONE.withJitter(20),
            DeploymentChange.NONE.withSensors(100),
            DeploymentChange.NONE.withSensors(500),
            DeploymentChange.NONE.withChannels(5),
            DeploymentChange.NONE.withPeriod(90),
            DeploymentChange.NONE.withSpreadingFactor(8),
            DeploymentChange.NONE.withPower(8));

    private static final List<Integer> REDUNDANCIES = List.of(1, 3);
    private static final int DRAWS = 6;

    private ChangeFidelity() {}

    public static void main(String[] args) {
        List<TrialPlant> plants = LongStream.range(0, args.length > 0 ? Integer.parseInt(args[0]) : 12)
                .mapToObj(seed -> TrialPlant.draw(2000 + seed))
                .toList();
        List<Calibration> twins = plants.stream().map(ChangeFidelity::calibrate).toList();
        System.out.println(Score.HEADING);
        for (DeploymentChange change : CHANGES) {
            System.out.println(Score.of(IntStream.range(0, plants.size())
                            .parallel()
                            .boxed()
                            .flatMap(i -> trials(plants.get(i), twins.get(i), change).stream())
                            .toList())
                    .line(change.describe()));
        }
    }

    static Calibration calibrate(TrialPlant plant) {
        return Twin.forRecordings()
                .calibrate(
                        plant.record(0, TrialPlant.Reporting.USUAL)
                                .cells()
                                .get(0)
                                .snapshot(true),
                        1);
    }

    /** The two simple methods know of no change, and stand for doing without a twin. */
    static List<Trial> trials(TrialPlant plant, Calibration twin, DeploymentChange change) {
        List<Outcome> outcomes = twin.whatIf(change).outcomes();
        double loss = Mlr.counted(twin.evidence(), 0).value();
        return REDUNDANCIES.stream()
                .map(r -> new Trial(
                        r,
                        truth(plant, change, r),
                        new Rate(
                                outcomes.get(r).mlr(),
                                outcomes.get(r).mlrLow(),
                                outcomes.get(r).mlrHigh()),
                        Mlr.counted(twin.evidence(), r).value(),
                        Math.pow(loss, r + 1),
                        1e-7))
                .toList();
    }

    /** More sensors or another period bring phases that nobody can know, so those are drawn several times. */
    static double truth(TrialPlant plant, DeploymentChange change, int r) {
        Modulation modulation = Modulation.of(
                Objects.requireNonNullElse(change.spreadingFactor(), TrialPlant.MODULATION.spreadingFactor()));
        Receiver receiver = new Receiver(
                plant.receiver().noiseDbm(TrialPlant.MODULATION) + modulation.snrFloorDb(),
                plant.receiver().captureRatio());
        double airtimeMs = modulation.airtimeMs(plant.design().plan().format().frameBytes(r));
        double stretch =
                Objects.requireNonNullElse(change.periodSeconds(), plant.periodSeconds()) / plant.periodSeconds();
        double gainDb = Objects.requireNonNullElse(change.powerDbm(), (double) DeploymentChange.USUAL_POWER_DBM)
                - DeploymentChange.USUAL_POWER_DBM;
        int sensors = Objects.requireNonNullElse(change.sensors(), plant.sensors());
        Double jitter = change.jitterSeconds();
        SplittableRandom random = new SplittableRandom(plant.seed());
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            List<Sender> senders = plant
                    .design()
                    .deploy(sensors, r, plant.seed() + (change.sensors() == null ? 0 : draw))
                    .senders()
                    .stream()
                    .map(sender -> new Sender(
                            stretch * sender.periodSeconds(),
                            stretch == 1
                                    ? sender.phaseSeconds()
                                    : stretch * sender.periodSeconds() * random.nextDouble(),
                            jitter == null ? sender.jitter() : Jitter.uniform(jitter),
                            sender.meanPowerDbm() + gainDb,
                            sender.fadingM(),
                            Sender.hopping(Objects.requireNonNullElse(
                                    change.channels(), sender.channels().size())),
                            airtimeMs))
                    .toList();
            sum += new Deployment(senders, modulation, receiver)
                    .run(TrialPlant.RECORDED_SECONDS, random.nextLong())
                    .mlr(r);
        }
        return sum / DRAWS;
    }
}
