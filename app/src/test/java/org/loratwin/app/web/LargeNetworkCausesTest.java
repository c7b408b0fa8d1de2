package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeNetworkCausesTest {
    private static void send(MonitorView view, int counter) {
        IntStream.range(0, 400)
                .forEach(
                        device -> view.accept(ThreeDeviceSite.uplink("%016x".formatted(device), "Pump", counter, -90)));
    }

    @Test
    void theFirstRequestDoesNotWaitAndLaterOnesFollowTheNetwork() {
        MonitorView view = new MonitorView(ThreeDeviceSite::policy);
        send(view, 0);
        try (WebServer server = WebServer.start(WebSettings.loopback(0), view, view)) {
            Client client = new Client(server.port());
            assertThat(client.json("/api/causes").get("period").isNull()).isTrue();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> client.json("/api/causes").get("sentFrames").asInt() == 400);

            send(view, 2);
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> client.json("/api/causes").get("lostFrames").asInt() == 400);
        }
    }
}
