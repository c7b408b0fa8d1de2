package org.loratwin.app.readmodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.loratwin.schemas.SingleObject;
import org.loratwin.schemas.avro.DeviceStatusRecord;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;

class ReadModelTest {
    /** One site's ID starts with another's, and with the byte that ends a key's part. */
    private static final List<String> SITES = List.of("a", "a\0\1", "ab");

    private final TestReadModel published = new TestReadModel();
    private final ReadModel model = published.get();
    private final Monitor monitor =
            new Monitor((id, name) -> LossyPlant.policy(0.005), new RecountPredictor(), Monitor.Listener.NONE);

    /** Returns each device's status at many moments, as the devices of three sites stop one after another. */
    private List<DeviceStatus> run() {
        List<DeviceStatus> statuses = new ArrayList<>();
        for (String site : SITES) {
            LossyPlant plant = new LossyPlant(site, 12, 0.2, site.length());
            for (int sensors = 12; sensors > 2; sensors--) {
                plant.setSensors(sensors);
                plant.setRedundancy(sensors % 3);
                plant.run(12).forEach(monitor::acceptRealTime);
                statuses.addAll(monitor.devices());
            }
            Stream.of(1, 2, 1).forEach(r -> monitor.pin(new Pin(new CellId(site, 7), r)));
        }
        return statuses;
    }

    @Test
    void sumsAndSilenceAreThoseOfAPassOverAllDevicesWhileTheyComeChangeAndGo() {
        List<DeviceStatus> statuses = run();
        Map<String, DeviceStatus> latest = new TreeMap<>();
        Random random = new Random(1);
        for (int step = 0; step < 600; step++) {
            DeviceStatus status = statuses.get(random.nextInt(statuses.size()));
            if (random.nextInt(4) == 0) {
                published.publishTombstone(Topic.DEVICES, status.device().id());
                latest.remove(status.device().id());
            } else {
                published.publish(RecordType.DEVICE_STATUS, status);
                latest.put(status.device().id(), status);
            }
            // The clock goes back too, and often stands within a millisecond of this device's falling silent.
            assertAgrees(latest.values(), status.lastMs() + 630_000 + random.nextInt(3) - 1);
        }
        assertThat(model.devices().statuses().map(status -> status.device().id()))
                .containsExactlyElementsOf(latest.keySet());
    }

    private void assertAgrees(Collection<DeviceStatus> devices, long nowMs) {
        assertThat(model.totals())
                .isEqualTo(Totals.of(
                        devices.size(),
                        devices.stream().map(DeviceStatus::counts).reduce(FrameCounts.NONE, FrameCounts::plus),
                        0));
        assertThat(model.devices().silent(nowMs).map(DeviceSummary::device))
                .containsExactlyInAnyOrderElementsOf(devices.stream()
                        .filter(status -> status.silent(nowMs))
                        .map(DeviceStatus::device)
                        .toList());
        for (String site : SITES) {
            List<DeviceStatus> own = devices.stream()
                    .filter(status -> status.device().siteId().equals(site))
                    .toList();
            List<DeviceStatus> sending =
                    own.stream().filter(status -> !status.silent(nowMs)).toList();
            CellDeviceCounts counts = model.devices().counts(new CellId(site, 7), nowMs);

            assertThat(model.devices().sums(site).devices()).isEqualTo(own.size());
            assertThat(counts.sending()).isEqualTo(sending.size());
            assertThat(counts.silent()).isEqualTo(own.size() - sending.size());
            assertThat(counts.sendingAt(1))
                    .isEqualTo(sending.stream()
                            .filter(status -> status.redundancy() == 1)
                            .count());
        }
    }

    @Test
    void decisionsAreKeptOnceInOrderAndUnderTheirOwnSite() {
        run();
        List<Decision> all =
                monitor.decisions().stream().sorted(Decision.OLDEST_FIRST).toList();
        List<Decision> shuffled = new ArrayList<>(all);
        shuffled.addAll(all);
        Collections.shuffle(shuffled, new Random(1));
        shuffled.forEach(decision -> published.publish(RecordType.DECISION, decision));
        List<Decision> ofOneSite = new ArrayList<>(all);
        ofOneSite.removeIf(decision -> !decision.siteId().equals("a"));
        Collections.reverse(ofOneSite);

        DecisionTable table = model.decisions();
        assertThat(table.oldestFirst().toList()).hasSizeGreaterThan(8).isEqualTo(all);
        assertThat(table.newestFirst("a", null).toList()).isEqualTo(ofOneSite);
        assertThat(List.of(table.count(null, null), table.count(null, 7), table.count("a", 7), table.count("a", 8)))
                .containsExactly((long) all.size(), (long) all.size(), (long) ofOneSite.size(), 0L);
        assertThat(table.countByTrigger(new CellId("a", 7), Trigger.PIN)).isEqualTo(3);
        assertThat(table.find(all.get(2).id())).isEqualTo(all.get(2));
    }

    @Test
    void aTombstoneRemovesACell() {
        run();
        monitor.cells().forEach(cell -> published.publish(RecordType.CELL_STATUS, cell.status()));

        published.publishTombstone(Topic.CELLS, new CellId("a", 7).key());

        assertThat(model.cells()).extracting(cell -> cell.cell().siteId()).isEqualTo(SITES.subList(1, 3));
    }

    @Test
    void aStatusThatIsWellFormedButImpossibleChangesNothing() {
        DeviceStatus status = run().get(0);
        published.publish(RecordType.DEVICE_STATUS, status);
        Totals before = model.totals();
        DeviceStatusRecord record =
                (DeviceStatusRecord) Codecs.DEVICE_STATUS.decodeAvro(Codecs.DEVICE_STATUS.encode(status));
        record.getCounts().setLostMeasurements(List.of());

        assertThat(model.accept(
                        Topic.DEVICES,
                        status.device().id(),
                        new SingleObject<>(DeviceStatusRecord::new).encode(record),
                        new RecordHeaders()))
                .isNotNull();
        assertThat(model.totals()).isEqualTo(before);
        assertThat(model.devices().get(status.device().id()).counts()).isEqualTo(status.counts());
    }

    @Test
    void noDamagedRecordStopsItOrSpoilsItsCounts() {
        List<DeviceStatus> statuses = run();
        Random random = new Random(2);
        for (int i = 0; i < 1500; i++) {
            byte[] bytes = switch (i % 3) {
                case 0 -> Codecs.DEVICE_STATUS.encode(statuses.get(random.nextInt(statuses.size())));
                case 1 -> Codecs.CELL_STATUS.encode(monitor.cells().get(0).status());
                default -> Codecs.DECISION.encode(monitor.decisions().get(0));
            };
            bytes[random.nextInt(Math.min(bytes.length, 120))] = (byte) random.nextInt();
            model.topics().forEach(topic -> model.accept(topic, null, bytes, new RecordHeaders()));
        }

        List<DeviceStatus> kept = model.devices().statuses().toList();
        assertThat(model.totals().received())
                .isEqualTo(kept.stream()
                        .mapToLong(status -> status.counts().received())
                        .sum());
        kept.forEach(status ->
                published.publishTombstone(Topic.DEVICES, status.device().id()));
        assertThat(model.devices().sums()).isEqualTo(DeviceSums.NONE);
        assertThat(model.devices().silentCount(System.currentTimeMillis())).isZero();
    }

    @Test
    void aNetworkTooLargeForTheHeapIsDiagnosedFromASampleThatSaysSo() {
        LossyPlant plant = new LossyPlant("a", 1000, 0, 1);
        plant.run(4).forEach(monitor::acceptRealTime);
        plant.setSensors(500);
        plant.run(15).forEach(monitor::acceptRealTime);
        monitor.devices().forEach(status -> published.publish(RecordType.DEVICE_STATUS, status));
        long nowMs = Uplinks.START_MS + 19 * 60_000;

        Diagnosis sample = new DiagnosisCache(model.devices(), 200).fresh(nowMs);
        Diagnosis whole = new DiagnosisCache(model.devices(), 1000).fresh(nowMs);

        // Three standard deviations of each binomial count.
        assertThat(sample.devices().size()).isCloseTo(200, within(38));
        assertThat(sample.silentDevices()).isCloseTo(500, within(95));
        assertThat(sample.unknowable().get(0))
                .contains("a sample: " + sample.devices().size() + " of 1,000 devices");
        assertThat(whole.silentDevices()).isEqualTo(500);
        assertThat(whole.unknowable()).noneMatch(note -> note.contains("sample"));
    }
}
