package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DevicePinApiTest {
    private final MonitorView view = ThreeDeviceSite.view();
    private final WebServer server = WebServer.start(WebSettings.loopback(0), view, view);
    private final Client client = new Client(server.port());
    private final String id =
            Client.escape(view.devices().iterator().next().device().id());

    @AfterEach
    void stop() {
        server.close();
    }

    private Client.Answer pin(String device, int redundancy) {
        return client.send("PUT", "/api/device-pin?id=" + device, "{\"redundancy\": " + redundancy + "}");
    }

    private JsonNode control() {
        return client.json("/api/device?id=" + id).get("control");
    }

    @Test
    void aPinShowsOnTheDeviceUntilItIsReleased() {
        client.send("PUT", "/api/pin?" + ThreeDeviceSite.CELL, "{\"redundancy\": 1}");
        assertThat(control().get("setBy").asText()).isEqualTo("cell-pin");

        assertThat(pin(id, 4).status()).isEqualTo(202);
        assertThat(control().get("setBy").asText()).isEqualTo("device-pin");
        assertThat(control().get("redundancy").asInt()).isEqualTo(4);
        assertThat(control().at("/decision/reason").asText()).startsWith("An operator pinned its r to 4.");

        client.send("DELETE", "/api/pin?" + ThreeDeviceSite.CELL, "");
        assertThat(client.send("DELETE", "/api/device-pin?id=" + id, "").status())
                .isEqualTo(202);
        assertThat(control().get("setBy").asText()).isEqualTo("device");
        assertThat(client.json("/api/device-decisions?size=2&id=" + id).get("items"))
                .extracting(decision -> decision.get("trigger").asText())
                .containsExactly("release", "pin");
    }

    @Test
    void refusesAPinBeyondTheDevicesLimitsOrForNoDevice() {
        assertThat(pin(id, 10).error()).contains("r = 10 does not fit", "at most r = 9");
        assertThat(pin(id, -1).status()).isEqualTo(400);
        assertThat(pin("nobody", 1).status()).isEqualTo(404);
        assertThat(client.json("/api/device-decisions?id=nobody").get("total").asInt())
                .isZero();
    }
}
