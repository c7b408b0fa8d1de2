package org.loratwin.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.connectors.mqtt.TestBroker;
import org.loratwin.connectors.mqtt.TestServer;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.frame.Totals;

/** The whole loop through a real MQTT broker and real Kafka. */
class ClosedLoopTest {
    private static final String CONFIGURATION = """
            sources:
              plant:
                mqtt: mqtt://127.0.0.1:%d
                topics: [application/+/device/+/event/up, v3/+/devices/+/up]
                username: plant@ttn
                password: ${PASSWORD}
            scope: cell
            target: 0.003
            layout: plain
            overhead: 0
            downlinks-per-minute: 60000
            calm: {cool-down: 2d}
            # The plant's clock is a day behind, so that it can run fast.
            acting: {enabled: true, daily-budget: 10, max-attempts: 5, max-age: 2d}
            """;

    private final SimulatedNetwork network = new SimulatedNetwork();
    private TestBroker broker;
    private ServiceUnderTest served;

    @Test
    void devicesTakeTheDecidedRDespiteLostDownlinksAndABrokerRestart(@TempDir Path folder) throws Exception {
        try (TestBroker started = new TestBroker(folder, Map.of());
                ServiceUnderTest running = ServiceUnderTest.start(
                        ServiceUnderTest.configure(folder, CONFIGURATION.formatted(started.port())))) {
            broker = started;
            served = running;
            NetworkView view = served.server().view();
            served.awaitHealth(200);
            // A decision in the middle of a long burst would spend its attempts before the plant could obey one.
            run(Duration.ofMinutes(30));
            for (int steps = 0; steps < 20 && view.decisions().isEmpty(); steps++) {
                run(Duration.ofSeconds(90));
            }
            await().atMost(ServiceUnderTest.PATIENCE)
                    .until(() -> !view.decisions().isEmpty());
            int decided = view.decisions().get(0).to();
            assertThat(decided).isPositive();
            runUntil(() -> count(RollOut.Phase.CONFIRMED) > 0);
            assertThat(count(RollOut.Phase.PENDING)).isPositive();

            broker.close();
            served.awaitHealth(503);
            broker.start();
            served.awaitHealth(200);
            runUntil(() -> count(RollOut.Phase.PENDING) == 0);

            assertThat(count(RollOut.Phase.CONFIRMED)).isEqualTo(SimulatedNetwork.SENSORS - 1);
            assertThat(view.device(network.plant.device(SimulatedNetwork.DEAF).id())
                            .rollOut()
                            .phase())
                    .isEqualTo(RollOut.Phase.GIVEN_UP);
            assertThat(network.plant.activeSensors())
                    .allMatch(sensor ->
                            network.plant.redundancy(sensor) == (sensor == SimulatedNetwork.DEAF ? 0 : decided));
            assertThat(IntStream.of(network.downlinks).boxed()).allMatch(sent -> sent >= 1 && sent <= 5);
            assertThat(network.downlinks[0]).as("its first was lost").isGreaterThan(1);

            network.plant.setRedundancy(2, 0);
            runUntil(() -> network.plant.redundancy(2) == decided);
            assertThat(view.decisions()).hasSize(1);
            assertThat(view.totals())
                    .extracting(Totals::sessions, Totals::duplicates, Totals::rejected)
                    .containsExactly(40L, 0L, 0L);
        }
    }

    private long count(RollOut.Phase phase) {
        return served.server().view().devices().stream()
                .filter(device -> device.rollOut() != null && device.rollOut().phase() == phase)
                .count();
    }

    /** A step has fewer frames than show that a downlink was lost, so the plant cannot outrun one. */
    private void runUntil(BooleanSupplier done) throws Exception {
        for (int steps = 0; !done.getAsBoolean(); steps++) {
            assertThat(steps).isLessThan(30);
            run(Duration.ofSeconds(90));
        }
    }

    private void run(Duration time) throws Exception {
        network.run(time, broker::publish);
        served.awaitReceived(network.published);
        for (TestServer.Published downlink = nextDownlink(); downlink != null; downlink = nextDownlink()) {
            network.obey(downlink);
        }
    }

    private TestServer.Published nextDownlink() throws InterruptedException {
        return broker.downlinks().poll(100, TimeUnit.MILLISECONDS);
    }
}
