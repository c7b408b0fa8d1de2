package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.InMemoryUplinkWriter;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

class MessageQueueTest {
    private static final DecodedMessage MESSAGE = DecodedMessage.rejected("test", "any", "");

    private final InMemoryUplinkWriter uplinkWriter = new InMemoryUplinkWriter();
    private SourceJournal journal;

    @BeforeEach
    void openJournal(@TempDir Path folder) {
        journal = new SourceJournal(folder.resolve("test.json"));
    }

    @Test
    void whatFindsNoRoomIsReported() {
        uplinkWriter.refusing = true;
        try (MessageQueue backlog = new MessageQueue("test", uplinkWriter, 2, journal)) {
            backlog.add(MESSAGE, false, () -> {});
            await().until(() -> uplinkWriter.refusals.get() > 0);
            IntStream.range(0, 5).forEach(i -> backlog.add(MESSAGE, false, () -> {}));
            assertThat(backlog.storedUpToMs(Long.MAX_VALUE)).isLessThanOrEqualTo(System.currentTimeMillis());
            uplinkWriter.refusing = false;
            await().until(() -> uplinkWriter.rejects.size() == 4);
            backlog.add(DecodedMessage.NOTHING, false, () -> {});
        }

        assertThat(journal.spans(System.currentTimeMillis(), false)).hasSize(1);

        assertThat(uplinkWriter.rejects)
                .extracting(Reject::reason)
                .containsExactlyInAnyOrder(
                        "any",
                        "any",
                        "any",
                        "dropped 3 messages of QoS 0 while Kafka took none; that time counts as blind");
    }

    @Test
    void aMessageThatCannotBeWrittenOrAcknowledgedHoldsUpNoOther() {
        UplinkWriter faulty = new UplinkWriter() {
            @Override
            public CompletableFuture<Void> send(Uplink uplink, List<BlindSpan> blind) {
                throw new IllegalArgumentException("cannot be encoded");
            }

            @Override
            public CompletableFuture<Void> report(DownlinkReport report) {
                return uplinkWriter.report(report);
            }

            @Override
            public CompletableFuture<Void> reject(Reject reject) {
                return uplinkWriter.reject(reject);
            }
        };
        Uplink uplink = Uplinks.of(new Device("d1", "", "site", ""), 1, 0, new byte[1]);
        try (MessageQueue queue = new MessageQueue("test", faulty, 2, journal)) {
            queue.add(new DecodedMessage(List.of(uplink), List.of(), null, List.of()), true, () -> {
                throw new IllegalStateException("already acknowledged");
            });
            await().atMost(Duration.ofSeconds(3)).until(() -> !uplinkWriter.rejects.isEmpty());
            queue.add(MESSAGE, true, () -> {});
        }

        assertThat(uplinkWriter.rejects).extracting(Reject::source).containsExactly("device d1", "test");
        assertThat(uplinkWriter.rejects.get(0).reason()).contains("cannot be encoded");
    }

    @Test
    void anEventOnWhichTheDecoderFailsIsRejected() {
        DecodedMessage message = new MessageDecoder((id, name) -> Policy.forTarget(0.1), ServerFormats.BUILT_IN)
                .decode("test", SentFrame.frame(1).chirpStackV4().getBytes(UTF_8), "up", 0, up -> {
                    throw new IllegalStateException("a fault of ours");
                });

        assertThat(message.rejects().get(0).reason()).contains("a fault of ours");
    }

    @Test
    void onlyACopyFromAnEarlierConnectionIsARedelivery() {
        RedeliveryFilter redeliveries = new RedeliveryFilter();
        byte[] event = {1};

        assertThat(List.of(
                        redeliveries.seenBefore(event, 0),
                        redeliveries.seenBefore(event, 0),
                        redeliveries.seenBefore(event, 1),
                        redeliveries.seenBefore(new byte[] {2}, 1)))
                .containsExactly(false, false, true, false);
    }
}
