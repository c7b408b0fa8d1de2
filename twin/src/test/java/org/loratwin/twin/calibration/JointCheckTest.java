package org.loratwin.twin.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceLoss;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.simulator.Deployment;
import org.loratwin.twin.simulator.GapCounter;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

class JointCheckTest {
    private static final int SENSORS = 150;
    private static final double SECONDS = 5 * 3600;

    @Test
    void findsWhatOneHalfsLongFramesCostTheOtherHalf() {
        PlantDesign design = PlantDesign.lorawan(9, 4, 60, 20, Placement.spread(-115, -105), 1);
        Plant plant = new Plant(design, RecordingBuilder.START_MS, 3);
        plant.addSensors(SENSORS, 0);
        CellSnapshot snapshot = Monitor.count(
                        plant.advance(SECONDS).iterator(), Policy.forTarget(0.001), Monitor.Listener.NONE)
                .cells()
                .get(0)
                .snapshot(true);
        IntUnaryOperator r = sensor -> sensor % 2 == 0 ? 1 : 9;

        JointCheck check = Twin.forRecordings().jointCheck(snapshot, 1);
        List<DeviceLoss> mixed = check.losses(allocation(plant, r));
        List<DeviceLoss> even = check.losses(allocation(plant, sensor -> 1));

        assertThat(meanAtR1(mixed, DeviceLoss::mlr)).isCloseTo(trueMlrAtR1(design, plant, r), withinPercentage(10));
        assertThat(meanAtR1(even, DeviceLoss::mlr))
                .isCloseTo(trueMlrAtR1(design, plant, sensor -> 1), withinPercentage(10));
        // At 15 dB or more above the sensitivity, a frame in thirty fades at most.
        assertThat(meanAtR1(mixed, DeviceLoss::collisionMlr)).isGreaterThan(0.95 * meanAtR1(mixed, DeviceLoss::mlr));
    }

    @Test
    void blamesNoCollisionsForALoneDevicesGaps() {
        // 100 gaps of 5 frames in 5,001.
        CellSnapshot snapshot = new RecordingBuilder()
                .device("d", 5001, counter -> counter % 50 >= 45)
                .snapshot();

        for (JointCheck check :
                List.of(Twin.forRecordings().jointCheck(snapshot, 1), new RecountPredictor().jointCheck(snapshot, 1))) {
            assertThat(check.losses(Map.of("d", 3))).singleElement().satisfies(loss -> {
                assertThat(loss.mlr()).isCloseTo(200.0 / 5001, withinPercentage(1));
                assertThat(loss.collisionMlr()).isZero();
            });
            assertThat(check.losses(Map.of()).get(0).mlr()).isCloseTo(500.0 / 5001, withinPercentage(1));
        }
    }

    private static double trueMlrAtR1(PlantDesign design, Plant plant, IntUnaryOperator r) {
        GapCounter truth = new Deployment(
                        IntStream.range(0, SENSORS)
                                .mapToObj(i -> plant.sender(i)
                                        .withAirtimeMs(design.plan().airtimeMs(r.applyAsInt(i))))
                                .toList(),
                        design.plan().modulation(),
                        design.receiver())
                .run(4 * SECONDS, 99);
        return IntStream.range(0, SENSORS)
                .filter(i -> r.applyAsInt(i) == 1)
                .mapToDouble(i -> (double) truth.lost(i, 1) / truth.frames(i))
                .average()
                .orElseThrow();
    }

    private static Map<String, Integer> allocation(Plant plant, IntUnaryOperator r) {
        return IntStream.range(0, SENSORS)
                .boxed()
                .collect(Collectors.toMap(i -> plant.device(i).id(), r::applyAsInt));
    }

    private static double meanAtR1(List<DeviceLoss> losses, ToDoubleFunction<DeviceLoss> figure) {
        return losses.stream()
                .filter(loss -> loss.r() == 1)
                .mapToDouble(figure)
                .average()
                .orElseThrow();
    }
}
