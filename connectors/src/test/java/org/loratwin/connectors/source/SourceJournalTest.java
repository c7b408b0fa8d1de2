package org.loratwin.connectors.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.twin.frame.BlindSpan;

class SourceJournalTest {
    private static final long HOUR_MS = 3_600_000;

    @TempDir
    Path folder;

    private SourceJournal open() {
        return new SourceJournal(folder.resolve("sources/a.json"));
    }

    @Test
    void afterAKillTheTimeSinceTheLastHeartbeatIsBlind() {
        SourceJournal killed = open();
        killed.listen(1000, false);
        killed.heartbeat(5000);
        assertThat(killed.spans(6000, false)).isEmpty();

        SourceJournal restarted = open();
        assertThat(restarted.spans(8000, false)).containsExactly(new BlindSpan(5000, 8000));
        restarted.listen(9000, true);

        assertThat(open().spans(9000, false)).containsExactly(new BlindSpan(5000, 9000));
        assertThat(restarted.spans(9500, true))
                .as("the broker kept the session")
                .isEmpty();
        assertThat(restarted.spans(9000 + 7 * 24 * HOUR_MS, false)).isEmpty();
    }

    @Test
    void aLostSessionIsBlindAtAnyQos() {
        SourceJournal journal = open();
        journal.listen(1000, false);
        journal.stop(2000);
        journal.listen(3000, false);

        assertThat(journal.spans(4000, true)).containsExactly(new BlindSpan(2000, 3000));
    }

    @Test
    void aFlappingConnectionPushesOutNoEarlierSpan() {
        SourceJournal journal = open();
        journal.listen(1, false);
        journal.stop(1000);
        journal.listen(HOUR_MS, false);
        for (long i = 0; i < 50; i++) {
            journal.stop(5 * HOUR_MS + 2000 * i);
            journal.listen(5 * HOUR_MS + 2000 * i + 1000, false);
        }

        List<BlindSpan> spans = journal.spans(6 * HOUR_MS, false);

        assertThat(spans).hasSize(8).startsWith(new BlindSpan(1000, HOUR_MS));
        assertThat(spans.get(1).fromMs()).isEqualTo(5 * HOUR_MS);
        assertThat(spans.get(7).toMs()).isEqualTo(5 * HOUR_MS + 99_000);
    }

    @Test
    void aDamagedFileIsAFirstStart() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("sources")).resolve("a.json"), "{\"untilMs\":5");

        assertThat(open().spans(9000, false)).isEmpty();
    }
}
