package org.loratwin.twin.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.alert.ConnectionReport.DownConnection;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.measurement.PayloadLayout;

class AlertRulesTest {
    private static final Policy POLICY = Policy.forTarget(0.01);

    /** Two sites. North alone hears sensors 0 to 7, of which the last two are slow, and south 8 to 15. */
    private static WatchedPlant plant(long seed) {
        WatchedPlant plant = new WatchedPlant(POLICY, seed)
                .with(6, "a", 60, "north")
                .with(2, "b", 300, "north")
                .with(4, "a", 60, "south")
                .with(4, "b", 60, "south", "spare");
        assertThat(plant.run(60)).isEmpty();
        return plant;
    }

    private static List<String> titles(List<Alert> notices) {
        return notices.stream().map(Alert::title).toList();
    }

    @Test
    void aSilentSensorIsNamedOnceAlsoAcrossARestartAndClears() {
        WatchedPlant plant = plant(1);
        plant.broken.add("a-1002");
        assertThat(plant.run(9)).isEmpty();

        List<Alert> raised = plant.run(3);
        assertThat(titles(raised)).containsExactly("Sensor Sensor 2 is silent");
        assertThat(raised.get(0).message()).contains("at Site a", "every 60 s", "Gateway north still hears others");

        plant.restart();
        assertThat(plant.run(30)).isEmpty();
        plant.broken.clear();
        Alert cleared = plant.run(2).get(0);
        assertThat(cleared.title()).isEqualTo("Sensor Sensor 2 is heard again");
        assertThat(cleared.id()).isEqualTo(raised.get(0).id());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aGatewaysOutageIsOneAlertAndOneNotice(long seed) {
        WatchedPlant plant = plant(seed);
        plant.broken.add("north");
        List<Alert> raised = plant.run(40);
        plant.restart();
        assertThat(plant.run(80)).isEmpty();
        plant.broken.clear();

        assertThat(titles(raised)).containsExactly("Gateway north is silent");
        assertThat(raised.get(0).message()).contains("only way in for 8 sensors");
        assertThat(titles(plant.run(120))).containsExactly("Gateway north is heard again");
    }

    @Test
    void aSensorThatDiedDuringItsGatewaysOutageIsNamedAfterIt() {
        WatchedPlant plant = plant(1);
        plant.broken.addAll(List.of("north", "a-1000"));
        plant.run(30);
        plant.broken.remove("north");

        assertThat(titles(plant.run(15))).containsExactly("Gateway north is heard again", "Sensor Sensor 0 is silent");
    }

    @Test
    void aGatewayWithTwoSensorsIsOneAlertToo() {
        WatchedPlant plant =
                new WatchedPlant(POLICY, 1).with(6, "a", 60, "north").with(2, "a", 60, "shed");
        plant.run(60);
        plant.broken.add("shed");

        assertThat(titles(plant.run(60))).containsExactly("Gateway shed is silent");
    }

    @Test
    void aGatewayThatNobodyNeedsSaysSo() {
        WatchedPlant plant = plant(1);
        plant.broken.add("spare");

        assertThat(plant.run(30))
                .singleElement()
                .extracting(Alert::message)
                .asString()
                .contains("Other gateways hear its sensors");
    }

    @Test
    void theOnlyGatewayIsNamedAndItsOnlySensorInItsPlace() {
        WatchedPlant several = new WatchedPlant(POLICY, 1).with(5, "a", 60, "north");
        WatchedPlant single = new WatchedPlant(POLICY, 1).with(1, "a", 60, "north");
        for (WatchedPlant plant : List.of(several, single)) {
            plant.run(60);
            plant.broken.add("north");
        }

        assertThat(titles(several.run(60))).containsExactly("Gateway north is silent");
        assertThat(single.run(60))
                .singleElement()
                .extracting(Alert::message)
                .asString()
                .contains("Sensor 0", "check both");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSilentNetworkIsOneAlert(long seed) {
        WatchedPlant plant = plant(seed);
        plant.broken.addAll(List.of("a", "b"));
        assertThat(titles(plant.run(90))).containsExactly("The whole network is silent");
        plant.broken.clear();
        assertThat(titles(plant.run(90))).containsExactly("The network is heard again");
    }

    @Test
    void aSilentSiteIsOneAlertAlsoWhereEventsNameNoGateway() {
        WatchedPlant plant = new WatchedPlant(POLICY, 1).with(5, "a", 60).with(5, "b", 60);
        plant.run(60);
        plant.broken.add("b");
        assertThat(titles(plant.run(60))).containsExactly("Site Site b is silent");
        plant.broken.clear();
        assertThat(titles(plant.run(60))).containsExactly("Site Site b is heard again");
    }

    @Test
    void nothingIsSilentBecauseLoratwinWasStopped() {
        WatchedPlant plant = plant(1);
        plant.stopFor(600);

        assertThat(plant.run(60)).noneMatch(notice -> notice.title().contains("silent"));
    }

    @Test
    void aSourceThatIsDownIsTheOnlyAlertWhicheverInstancesSeeIt() {
        WatchedPlant plant = plant(1);
        plant.broken.addAll(List.of("a", "b"));
        plant.down.add(new DownConnection(AlertKind.SOURCE_DOWN, "main", "refused", plant.nowMs()));
        plant.down.add(new DownConnection(AlertKind.SOURCE_DOWN, "main", "refused", plant.nowMs() + 1));
        assertThat(titles(plant.run(60))).containsExactly("Source main is down");

        plant.broken.clear();
        plant.down.clear();
        assertThat(plant.run(60))
                .filteredOn(notice -> notice.kind() != AlertKind.COMPLETENESS)
                .extracting(Alert::title)
                .containsExactly("Source main is up again");
    }

    @Test
    void aSinkThatIsBackWithinTheMinuteRaisesNothing() {
        WatchedPlant plant = plant(1);
        plant.down.add(new DownConnection(AlertKind.SINK_DOWN, "db", "refused", plant.nowMs() + 1));
        assertThat(plant.run(1)).isEmpty();
        plant.down.clear();
        assertThat(plant.run(5)).isEmpty();
    }

    @Test
    void aRetiredSensorsAlertIsWithdrawn() {
        WatchedPlant plant = plant(1);
        plant.broken.add("a-1002");
        plant.run(15);
        plant.retired.add("a-1002");

        assertThat(titles(plant.run(30))).containsExactly("Withdrawn: Sensor Sensor 2 is silent");
    }

    @Test
    void completenessBelowTargetNamesTheSensorAndClearsOnceTheDayMeetsIt() {
        WatchedPlant plant = plant(1);
        plant.lossByDevice.put("a-1003", 0.4);
        List<Alert> raised = plant.run(120);
        assertThat(titles(raised)).containsExactly("Completeness at Site a is below target");
        assertThat(raised.get(0).message()).contains("the target allows 1 %", "Worst: Sensor 3.");

        plant.restart();
        assertThat(plant.run(120)).isEmpty();
        plant.lossByDevice.clear();
        assertThat(titles(plant.run(600))).containsExactly("Completeness at Site a meets its target again");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void lossAtHalfTheTargetRaisesNothing(long seed) {
        WatchedPlant plant = new WatchedPlant(POLICY, seed).with(10, "a", 60, "north");
        IntStream.range(0, 10).forEach(i -> plant.lossByDevice.put("a-" + (1000 + i), 0.005));

        assertThat(plant.run(600)).isEmpty();
    }

    @Test
    void aSensorThatIgnoresItsDownlinksIsNamed() {
        FrameSettings plain = FrameSettings.LORAWAN.withLayout(PayloadLayout.preset("plain", 1, 1));
        WatchedPlant plant = new WatchedPlant(
                        POLICY.withFrameSettings(plain)
                                .withDownlinkPolicy(new DownlinkPolicy(true, 10, 2, 2, Duration.ofMinutes(10))),
                        1)
                .with(1, "a", 60, "north");
        plant.run(30);
        plant.monitor.pin(new Pin(new CellId("a", 7), 2));

        List<Alert> raised = plant.run(30);
        assertThat(titles(raised)).containsExactly("Sensor Sensor 0 ignores downlinks");
        assertThat(raised.get(0).message()).contains("After 2 downlinks for r = 2, it still sends r = 0");

        plant.monitor.pin(new Pin(new CellId("a", 7), 0));
        assertThat(plant.run(5)).singleElement().matches(notice -> !notice.open());
    }
}
