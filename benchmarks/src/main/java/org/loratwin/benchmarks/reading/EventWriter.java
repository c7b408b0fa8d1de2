package org.loratwin.benchmarks.reading;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.simulator.Plant;
import org.loratwin.twin.simulator.PlantDesign;

/** Writes a simulated plant's uplinks as ChirpStack v4 events with all the fields that a real server sends. */
final class EventWriter {
    private static final long START_MS = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final int SENSORS = 250;

    private EventWriter() {}

    static List<Uplink> uplinks(int events) {
        Plant plant = new Plant(PlantDesign.lorawan(9, 4, 300, 5, PlantDesign.PAPER.placement(), 1), START_MS, 1);
        plant.addSensors(SENSORS, 0);
        List<Uplink> uplinks = new ArrayList<>();
        while (uplinks.size() < events) {
            uplinks.addAll(plant.advance(3600));
        }
        uplinks.subList(events, uplinks.size()).clear();
        return uplinks;
    }

    /** Writes that many events, in time order or in none at all. */
    static void write(Path file, int events, boolean shuffled) throws IOException {
        List<Uplink> uplinks = uplinks(events);
        if (shuffled) {
            Collections.shuffle(uplinks, new Random(1));
        }
        try (Writer out = Files.newBufferedWriter(file)) {
            for (Uplink uplink : uplinks) {
                out.write(event(uplink));
            }
        }
    }

    private static String event(Uplink uplink) {
        Device device = uplink.device();
        Reception heard = uplink.reception();
        String time = Instant.ofEpochMilli(uplink.timeMs())
                .plusNanos(123_456)
                .toString()
                .replace("Z", "+00:00");
        return "{\"deduplicationId\":\"" + new UUID(uplink.timeMs(), uplink.counter()) + "\",\"time\":\"" + time
                + "\",\"deviceInfo\":{\"tenantId\":\"5e1f0000-0000-4000-8000-000000000002\",\"tenantName\":\"Works\",\"applicationId\":\""
                + device.siteId()
                + "\",\"applicationName\":\"" + device.siteName()
                + "\",\"deviceProfileId\":\"5e1f0000-0000-4000-8000-000000000003\",\"deviceProfileName\":\"Thermometer\",\"deviceName\":\""
                + device.name()
                + "\",\"devEui\":\"" + device.id() + "\",\"deviceClassEnabled\":\"CLASS_A\",\"tags\":{}},\"devAddr\":\""
                + uplink.devAddr()
                + "\",\"adr\":true,\"dr\":3,\"fCnt\":" + uplink.counter()
                + ",\"fPort\":1,\"confirmed\":false,\"data\":\""
                + Base64.getEncoder().encodeToString(uplink.payload())
                + "\",\"object\":{\"temperature\":21.5},\"rxInfo\":[{\"gatewayId\":\"5e1f00ffff000001\",\"uplinkId\":"
                + uplink.timeMs() % 65_536
                + ",\"nsTime\":\"" + time + "\",\"rssi\":" + Math.round(Objects.requireNonNull(heard.rssiDbm()))
                + ",\"snr\":" + heard.snrDb()
                + ",\"channel\":1,\"location\":{\"latitude\":45.19,\"longitude\":5.76},\"context\":\"EFwMtA==\",\"crcStatus\":\"CRC_OK\"}],"
                + "\"txInfo\":{\"frequency\":" + heard.frequencyHz()
                + ",\"modulation\":{\"lora\":{\"bandwidth\":125000,\"spreadingFactor\":9,\"codeRate\":\"CR_4_5\"}}},\"regionConfigId\":\"eu868\"}\n";
    }
}
