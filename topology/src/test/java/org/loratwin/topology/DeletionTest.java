package org.loratwin.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.RecountPredictor;

/** A retired device leaves nothing behind but its share of the totals. */
class DeletionTest {
    @TempDir(factory = InMemory.class)
    private Path state;

    private final LossyPlant plant = new LossyPlant("site", 3, 0.3, 21);

    private static void retireAll(Drivers drivers) throws Exception {
        IntStream.range(0, 3)
                .forEach(sensor -> drivers.send(
                        RecordType.RETIRE_DEVICE,
                        new RetireDevice(Uplinks.device("site", sensor).id(), null)));
        drivers.answer();
    }

    @Test
    void deletesDevicesTheirCellAndItsRequestFromStoresAndTopics() throws Exception {
        try (Drivers drivers = new Drivers(state, LossyPlant.policy(0.005), new RecountPredictor())) {
            List<Uplink> uplinks = plant.run(110);
            uplinks.forEach(drivers::send);
            drivers.answer();
            assertThat(drivers.compactedKeys(Topic.DEVICES)).hasSize(3);

            retireAll(drivers);
            drivers.advance(Duration.ofDays(31));
            assertThat(List.of(Topic.DEVICES, Topic.CELLS, Topic.TWIN_REQUESTS))
                    .allMatch(topic -> drivers.compactedKeys(topic).isEmpty());
            assertThat(drivers.compactedKeys(Topic.PROGRESS)).containsExactly("devices/0", "retired/0");
            assertThat(drivers.last(RecordType.RETIRED_TOTALS).counts().received())
                    .isEqualTo(uplinks.size());
            assertThat(drivers.storedKeys("devices")).containsExactly("device-count/", "retired-totals/");
            assertThat(drivers.storedKeys("sites")).containsExactly("site/site");
        }
    }

    @Test
    void letsDevicesReturnWithoutADoubledMeasurementOrDecision() throws Exception {
        plant.setRedundancy(1);
        try (Drivers drivers = new Drivers(state, LossyPlant.policy(0.005), new RecountPredictor())) {
            for (int round = 0; round < 2; round++) {
                plant.run(120).forEach(drivers::send);
                drivers.answer();
                retireAll(drivers);
            }
            assertThat(drivers.all(RecordType.MEASUREMENT))
                    .extracting(measurement -> measurement.deviceId()
                            + ByteBuffer.wrap(measurement.value()).getLong())
                    .doesNotHaveDuplicates();
            assertThat(drivers.all(RecordType.DECISION))
                    .extracting(Decision::id)
                    .hasSize(2)
                    .doesNotHaveDuplicates();
        }
    }
}
