package org.loratwin.twin.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Signal;

class PlantTest {
    private static final long START_MS = 1_700_000_000_000L;
    private static final PlantDesign DESIGN = PlantDesign.lorawan(9, 2, 60, 2, Placement.spread(-122, -112), 1);

    private static Plant plant(int sensors, int r) {
        Plant plant = new Plant(DESIGN, START_MS, 7);
        plant.addSensors(sensors, r);
        return plant;
    }

    @Test
    void uplinksAreTheReceivedFramesInTimeOrderAcrossSteps() {
        Plant plant = plant(200, 0);
        Map<String, Double> truth = new HashMap<>();
        plant.observe((device, index, start, channel, power, result) -> {
            if (result == FrameResult.RECEIVED) {
                truth.put(plant.device(device).id() + "/" + index, 10 * Math.log10(power));
            }
        });
        List<Uplink> uplinks = new ArrayList<>();
        for (int step = 0; step < 200; step++) {
            plant.setRedundancy(step, step % 10);
            uplinks.addAll(plant.advance(7.3));
        }
        plant.removeSensors(200);
        uplinks.addAll(plant.advance(60));

        assertThat(uplinks)
                .hasSizeGreaterThan(3000)
                .hasSize(truth.size())
                .isSortedAccordingTo(Comparator.comparingLong(Uplink::timeMs));
        for (Uplink uplink : uplinks) {
            Reception heard = uplink.reception();
            assertThat(heard.rssiDbm() % 1).isZero();
            assertThat(Math.abs(heard.snrDb() % 0.25)).isZero();
            assertThat(Signal.powerDbm(heard.rssiDbm(), heard.snrDb()))
                    .isCloseTo(truth.get(uplink.device().id() + "/" + uplink.counter()), within(0.7));
        }
    }

    @Test
    void aPayloadRepeatsTheLastMeasurementsNewestFirst() {
        Plant plant = plant(1, 0);
        assertThat(plant.advance(600))
                .allSatisfy(uplink -> assertThat(uplink.payload()).containsExactly(0, (int) uplink.counter()));
        plant.setRedundancy(2);
        plant.advance(1);
        assertThat(plant.advance(600)).isNotEmpty().allSatisfy(uplink -> {
            int counter = (int) uplink.counter();
            assertThat(uplink.payload()).containsExactly(0, counter, 0, counter - 1, 0, counter - 2);
        });
    }

    @Test
    void sensorsComeAndGo() {
        Plant plant = plant(5, 0);
        plant.advance(600);
        plant.addSensors(7, 3);
        assertThat(plant.advance(600).stream().map(Uplink::device).distinct()).hasSize(12);
        plant.removeSensors(8);
        plant.advance(1);
        assertThat(plant.advance(600).stream()
                        .map(uplink -> plant.sensorOf(uplink.device().id()))
                        .distinct())
                .containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @Test
    void stepsOfAnySizeLoseWhatOneRunOfTheSameDeploymentLoses() {
        Plant plant = plant(300, 3);
        GapCounter stepped = new GapCounter(300, 3);
        plant.observe(stepped);
        for (int step = 0; step < 20_000; step++) {
            plant.advance(0.4);
        }
        assertThat(stepped.mlr(0)).isCloseTo(plant.deployment(3).run(8000, 1).mlr(0), withinPercentage(3));
    }
}
