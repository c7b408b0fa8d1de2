package org.loratwin.app.tail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.Loratwin;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.predict.RecountPredictor;

/** The embedded broker belongs to whichever process holds the data folder, and has another port after each start. */
@Tag("slow")
@Timeout(240)
class FollowTest {
    private final StringWriter printed = new StringWriter();
    private final PrintWriter out = new PrintWriter(printed);
    private final LossyPlant plant = new LossyPlant("site", 3, 0, 1);

    @TempDir
    private Path data;

    private Pipeline start() {
        return Pipeline.start(
                KafkaSettings.embedded(data), (id, name) -> LossyPlant.policy(0.01), new RecountPredictor());
    }

    private void sendAMinute(Pipeline pipeline) {
        FeedProducer feed = pipeline.feed(true);
        plant.run(1).forEach(feed::send);
        feed.settle();
    }

    private void awaitLines(int count) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(printed.toString().lines()).hasSize(count).doesNotHaveDuplicates());
    }

    @Test
    void givesWayToAServiceThatStartsLaterAndFollowsItThroughARestart() {
        try (Pipeline pipeline = start()) {
            sendAMinute(pipeline);
        }
        CompletableFuture<Integer> tail = CompletableFuture.supplyAsync(
                () -> Loratwin.run(out, out, "tail", "measurements", "--follow", "--data", data.toString()),
                work -> new Thread(work).start());
        try {
            await().pollInterval(Duration.ofMillis(10)).until(() -> Files.exists(data.resolve("held-by-reader")));
            for (int minutes = 2; minutes <= 3; minutes++) {
                try (Pipeline pipeline = start()) {
                    sendAMinute(pipeline);
                    awaitLines(3 * minutes);
                }
            }
        } finally {
            // As when the reader of its pipe has gone.
            out.close();
            out.print("");
        }
        assertThat(tail).succeedsWithin(Duration.ofSeconds(30)).isEqualTo(0);
    }
}
