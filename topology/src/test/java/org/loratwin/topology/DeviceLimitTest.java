package org.loratwin.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.message.DeviceCount;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.RecountPredictor;

/** Past the limit new devices are refused, and the known ones go on. */
class DeviceLimitTest {
    @TempDir(factory = InMemory.class)
    private Path state;

    private final DeviceLimit limit = new DeviceLimit(3);

    private Drivers drivers() {
        return new Drivers(state, LossyPlant.policy(0.005), new RecountPredictor(), limit);
    }

    private static String id(int sensor) {
        return Uplinks.device("site", sensor).id();
    }

    private static void send(Drivers drivers, int counter, int... sensors) {
        Reception reception = Uplinks.of(1, 0).reception();
        for (int sensor : sensors) {
            drivers.send(new Uplink(
                    Uplinks.device("site", sensor),
                    60_000L * counter + 1_700_000_040_000L,
                    counter,
                    null,
                    null,
                    1,
                    new byte[] {10, 11},
                    reception,
                    null));
        }
    }

    @Test
    void rejectsEachUplinkOfANewDeviceAndCountsTheKnownOnes() {
        try (Drivers drivers = drivers()) {
            send(drivers, 0, 0, 1, 2, 3);
            send(drivers, 1, 4, 3, 2, 1, 0);

            assertThat(drivers.compactedKeys(Topic.DEVICES)).containsExactly(id(0), id(1), id(2));
            assertThat(drivers.last(RecordType.DEVICE_STATUS).counts().received())
                    .isEqualTo(2);
            assertThat(drivers.last(RecordType.DEVICE_COUNT)).isEqualTo(new DeviceCount(0, 3, 3));
            assertThat(drivers.last(RecordType.REJECT_COUNT).rejected()).isEqualTo(3);
            assertThat(drivers.all(RecordType.REJECT)).hasSize(3).first().satisfies(reject -> {
                assertThat(reject.source()).isEqualTo("device " + id(3));
                assertThat(reject.reason()).contains("limit of 3 devices", "max-devices");
                assertThat(reject.excerpt()).isEqualTo("time 2023-11-14T22:14:00Z, counter 0, port 1, payload 0a0b");
            });
            assertThat(drivers.storedKeys("devices")).noneMatch(key -> key.contains(id(3)));
        }
    }

    @Test
    void givesARetiredDevicesPlaceToTheNextOne() {
        try (Drivers drivers = drivers()) {
            send(drivers, 0, 0, 1, 2);
            for (int twice = 0; twice < 2; twice++) {
                drivers.send(RecordType.RETIRE_DEVICE, new RetireDevice(id(0), null));
            }
            send(drivers, 1, 3, 4, 0);

            assertThat(drivers.compactedKeys(Topic.DEVICES)).containsExactly(id(1), id(2), id(3));
            assertThat(drivers.last(RecordType.RETIRED_TOTALS).counts().received())
                    .isEqualTo(1);
            assertThat(drivers.last(RecordType.DEVICE_COUNT)).isEqualTo(new DeviceCount(0, 3, 2));
        }
    }

    @Test
    void countsTheDevicesOfOtherInstancesButNotItsOwnTwice() {
        try (Drivers drivers = drivers()) {
            send(drivers, 0, 0);
            List.of(drivers.last(RecordType.DEVICE_COUNT), new DeviceCount(1, 1, 0))
                    .forEach(limit::committed);
            send(drivers, 0, 1, 2);

            assertThat(drivers.compactedKeys(Topic.DEVICES)).containsExactly(id(0), id(1));
        }
    }
}
