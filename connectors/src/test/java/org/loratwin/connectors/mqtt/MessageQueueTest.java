package org.loratwin.connectors.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.InMemoryUplinkWriter;
import org.loratwin.twin.frame.Reject;

class MessageQueueTest {
    private static final DecodedMessage MESSAGE = DecodedMessage.rejected("test", "any", "");

    private final InMemoryUplinkWriter uplinkWriter = new InMemoryUplinkWriter();

    @Test
    void whatFindsNoRoomIsReported() {
        uplinkWriter.refusing = true;
        try (MessageQueue backlog = new MessageQueue("test", uplinkWriter, 2)) {
            backlog.add(MESSAGE, false, () -> {});
            await().until(() -> uplinkWriter.refusals.get() > 0);
            IntStream.range(0, 5).forEach(i -> backlog.add(MESSAGE, false, () -> {}));
            uplinkWriter.refusing = false;
        }

        assertThat(uplinkWriter.rejects)
                .extracting(Reject::reason)
                .containsExactlyInAnyOrder(
                        "any",
                        "any",
                        "any",
                        "dropped 3 messages of QoS 0 while Kafka took none; their frames will count as lost");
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
