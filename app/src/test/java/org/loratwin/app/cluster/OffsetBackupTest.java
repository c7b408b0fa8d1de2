package org.loratwin.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;

@Timeout(180)
class OffsetBackupTest {
    private static final Policies POLICIES = (id, name) -> LossyPlant.policy(0.005);

    private final LossyPlant plant = new LossyPlant("site", 6, 0.3, 1);
    private final Monitor unbroken = new Monitor(POLICIES, new RecountPredictor(), Monitor.Listener.NONE);
    private KafkaSettings settings;

    private record Result(Totals totals, long cellFrames, int decisionsOnTopic, int answersOnTopic) {}

    private Result run(int minutes) {
        try (Pipeline pipeline = Pipeline.start(settings, POLICIES, new RecountPredictor())) {
            FeedProducer feed = pipeline.feed(true);
            List<Uplink> uplinks = plant.run(minutes);
            uplinks.forEach(feed::send);
            uplinks.forEach(unbroken::acceptRealTime);
            feed.settle();
            return new Result(
                    pipeline.view().totals(),
                    pipeline.view().cells().get(0).gaps().expected(),
                    TestKafka.read(settings, RecordType.DECISION).size(),
                    TestKafka.read(settings, RecordType.TWIN_ANSWER).size());
        }
    }

    /** Does what a cluster does after a week. */
    private void expireOffsets(boolean afterKill) {
        try (Cluster cluster = new Cluster(settings, settings.bootstrap())) {
            List<String> groups = List.of(ConsumerGroup.MONITOR.id(settings), ConsumerGroup.TWIN.id(settings));
            cluster.get(cluster.admin().deleteConsumerGroups(groups).all());
            if (afterKill) {
                groups.forEach(group -> new MetadataTopic(cluster).write("offsets " + group, null));
            }
        }
    }

    @Test
    void nothingCountsTwiceAfterTheClusterHasForgottenTheOffsets(@TempDir Path data) {
        settings = TestKafka.settings(data);
        Result first = run(200);
        assertThat(first.decisionsOnTopic()).isPositive();

        expireOffsets(false);
        assertThat(run(0)).isEqualTo(first);

        expireOffsets(true);
        Result afterKill = run(0);
        assertThat(afterKill)
                .usingRecursiveComparison()
                .ignoringFields("totals.duplicates", "totals.stale")
                .isEqualTo(first);
        assertThat(afterKill.totals().duplicates() + afterKill.totals().stale())
                .isEqualTo(first.totals().received());
        assertThat(first.totals()).isEqualTo(unbroken.totals(0));
    }
}
