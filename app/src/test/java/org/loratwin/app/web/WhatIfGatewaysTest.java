package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

class WhatIfGatewaysTest {
    @Test
    void answersWithoutAGatewayAndRefusesOneThatIsNotThere() {
        // Rayleigh links whose mean is the sensitivity each lose 1 - 1/e of their frames.
        double sensitivityDbm = Receiver.typical(Modulation.of(7)).sensitivityDbm();
        Plant plant = new Plant(
                PlantDesign.lorawan(7, 1, 600, 60, Placement.spread(sensitivityDbm, sensitivityDbm, 2), 1),
                1_700_000_000_000L,
                1);
        plant.addSensors(10, 0);
        MonitorView view = new MonitorView((id, name) -> Policy.forTarget(0.05));
        view.record(plant.advance(600 * 400));
        double lossOfOneLink = 1 - Math.exp(-1);

        try (WebServer server = WebServer.start(WebSettings.loopback(0), view, view)) {
            Client client = new Client(server.port());
            String route = "/api/what-if?site=" + Plant.SITE_ID + "&sf=7&";
            JsonNode answer =
                    client.json(route + "withoutGateway=" + Plant.gatewayId(1).toUpperCase(Locale.ROOT));

            assertThat(answer.at("/unchanged/0/mlr").asDouble()).isCloseTo(lossOfOneLink * lossOfOneLink, within(0.04));
            assertThat(answer.at("/outcomes/0/mlr").asDouble()).isCloseTo(lossOfOneLink, within(0.04));
            assertThat(client.json(route + "withoutChannel=868.3&downlinks=60")
                            .at("/change")
                            .asText())
                    .isEqualTo("60 more downlinks an hour, no channel 868.3 MHz");
            assertThat(client.get(route + "withoutGateway=roof").error()).contains("gateway roof", Plant.gatewayId(0));
            assertThat(client.get(route + "withoutChannel=high").status()).isEqualTo(400);
        }
    }
}
