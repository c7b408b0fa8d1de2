package org.loratwin.twin.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.replay.CellReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;
import org.loratwin.twin.whatif.DeploymentChange;

class WholeAirTest {
    private static final long PERIOD_MS = 600_000;

    private final RecordingBuilder recorder = new RecordingBuilder();

    private static Reception heard(long frequencyHz, String... gateways) {
        return new Reception(
                Modulation.of(7),
                Region.EU868,
                frequencyHz,
                -80.0,
                9.0,
                gateways.length,
                Arrays.stream(gateways)
                        .map(id -> new GatewayReception(id, -80, 9))
                        .toList());
    }

    private List<Outcome> asked(DeploymentChange change) {
        return Replay.of(recorder.monitor(0.001), 0, change, 1).overall(CellReplay::asked);
    }

    @Test
    void losesWhatOnlyTheRemovedGatewayHeard() {
        // Of every 10 frames of "a", two in a row reach only the roof. Nobody but the roof hears "b".
        for (int counter = 0; counter <= 500; counter++) {
            recorder.frame(
                    "a",
                    counter,
                    PERIOD_MS * counter,
                    4,
                    counter % 10 >= 8 ? heard(868_100_000, "roof") : heard(868_100_000, "roof", "mast"));
            recorder.frame("b", counter, PERIOD_MS * counter + 99_000, 4, heard(868_100_000, "roof"));
        }

        List<Outcome> withoutRoof = asked(DeploymentChange.NONE.withoutGateway("roof"));

        assertThat(withoutRoof.get(0).mlr()).isCloseTo(0.6, within(0.005));
        assertThat(withoutRoof.get(1).mlr()).isCloseTo(0.55, within(0.005));
        assertThat(withoutRoof.get(2).mlr()).isCloseTo(0.5, within(0.005));
        assertThat(asked(DeploymentChange.NONE.withoutGateway("mast")).get(0).mlr())
                .isLessThan(0.002);
    }

    @Test
    void losesEverythingWithoutTheOnlyGateway() {
        IntStream.range(0, 20)
                .forEach(counter -> recorder.frame("a", counter, PERIOD_MS * counter, 4, heard(868_100_000, "roof")));

        assertThat(asked(DeploymentChange.NONE.withoutGateway("roof"))).allMatch(outcome -> outcome.mlr() == 1);
    }

    @Test
    void gainsByLeavingAPoorChannelAndLosesByLeavingAGoodOne() {
        // The first of four channels loses 80 %, so 20 % of all frames are lost, and 27 % on three channels with it.
        for (int counter = 0; counter < 6000; counter++) {
            int channel = recorder.random.nextInt(4);
            if (channel > 0 || recorder.random.nextDouble() >= 0.8) {
                recorder.frame(
                        "d" + counter % 10,
                        counter / 10,
                        PERIOD_MS / 10 * counter,
                        4,
                        heard(867_100_000 + 200_000 * channel, "roof"));
            }
        }

        assertThat(asked(DeploymentChange.NONE.withoutChannel(867_100_000))
                        .get(0)
                        .mlr())
                .isLessThan(0.02);
        assertThat(asked(DeploymentChange.NONE.withoutChannel(867_300_000))
                        .get(0)
                        .mlr())
                .isCloseTo(0.8 / 3, within(0.02));
    }

    @Test
    void blamesNoChannelThatIsOnlyUsedLess() {
        IntStream.range(0, 500)
                .forEach(counter -> recorder.frame(
                        "d",
                        counter,
                        PERIOD_MS * counter,
                        4,
                        heard(counter % 10 == 0 ? 867_100_000 : 867_300_000, "roof")));

        Prediction prediction = Twin.forRecordings().predict(recorder.snapshot(), 1);

        assertThat(prediction.restsOn()).doesNotContain("MHz");
        assertThat(prediction.outcomes().get(0).mlr()).isLessThan(0.002);
    }

    @Test
    void saysWhatCannotBeKnownOrIsNotThere() {
        IntStream.range(0, 200)
                .forEach(counter -> recorder.frame("d", counter, PERIOD_MS * counter, 4, Reception.UNKNOWN));

        assertThat(Twin.forRecordings().predict(recorder.snapshot(), 1).restsOn())
                .contains("no gateway ID");
        assertThatThrownBy(() -> asked(DeploymentChange.NONE.withoutGateway("roof")))
                .hasMessageContaining("names no gateway");
        assertThatThrownBy(() -> asked(DeploymentChange.NONE.withoutChannel(868_100_000)))
                .hasMessageContaining("names no channel");

        recorder.frame("e", 1, 0, 4, heard(868_100_000, "mast"));
        assertThatThrownBy(() -> asked(DeploymentChange.NONE.withoutGateway("roof")))
                .hasMessageEndingWith("they name mast");
        assertThatThrownBy(() -> asked(DeploymentChange.NONE.withoutChannel(868_100_000)))
                .hasMessageContaining("868.1 MHz is the only channel");
    }

    @Test
    void copesWithGatewayIdsThatChangeWithEveryFrame() {
        IntStream.range(0, 1001)
                .filter(counter -> counter % 10 != 5)
                .forEach(counter -> recorder.frame(
                        "d",
                        counter,
                        PERIOD_MS * counter,
                        4,
                        heard(868_100_000, "new" + counter, "slow" + counter / 10, "other" + counter / 12)));

        assertThat(asked(DeploymentChange.NONE).get(0).mlr()).isCloseTo(0.1, within(0.01));
    }

    @Test
    void letsLiveApplicationsCollideOnlyWhereAGatewayHearsBoth() {
        Plant plant = new Plant(
                PlantDesign.lorawan(9, 4, 60, 20, Placement.spread(-115, -105), 1), RecordingBuilder.START_MS, 3);
        plant.addSensors(150, 0);
        List<Uplink> uplinks = plant.advance(3 * 3600);
        CellSnapshot few = snapshot(
                uplinks.stream().filter(uplink -> plant.sensorOf(uplink.device().id()) < 15));
        CellSnapshot many = snapshot(
                uplinks.stream().filter(uplink -> plant.sensorOf(uplink.device().id()) >= 15));
        IntStream.range(0, 200)
                .forEach(counter -> recorder.frame(
                        "d",
                        counter,
                        50_000L * counter,
                        4,
                        new Reception(
                                Modulation.of(9),
                                null,
                                868_100_000L,
                                -90.0,
                                9.0,
                                1,
                                List.of(new GatewayReception("far", -90, 9)))));
        double collided = 1 - (double) uplinks.size() / (150 * 180);
        Twin twin = Twin.recentOnly();
        Prediction alone = twin.predict(few, 1);

        twin.forLiveSite("many").predict(many, 1);
        Prediction shared = twin.forLiveSite("few").predict(few, 1);

        assertThat(alone.channel().collisionLoss()).isLessThan(0.2 * collided);
        assertThat(shared.channel().collisionLoss()).isCloseTo(collided, withinPercentage(25));
        assertThat(shared.restsOn()).contains("135 devices of 1 other application");
        assertThat(twin.forLiveSite("far").predict(recorder.snapshot(), 1).restsOn())
                .doesNotContain("shares the air");
        assertThat(twin.predict(few, 1)).isEqualTo(alone);
    }

    private static CellSnapshot snapshot(Stream<Uplink> uplinks) {
        return Monitor.count(uplinks.iterator(), Policy.forTarget(0.001), Monitor.Listener.NONE)
                .cells()
                .get(0)
                .snapshot(true);
    }
}
