package org.loratwin.connectors.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.connectors.live.MemoryInlet;
import org.loratwin.connectors.live.Message;
import org.loratwin.twin.ledger.Reject;

class BacklogTest {
    private static final Message MESSAGE = Message.rejected("test", "any", "");

    private final MemoryInlet inlet = new MemoryInlet();

    @Test
    void whatFindsNoRoomIsReported() {
        inlet.refusing = true;
        try (Backlog backlog = new Backlog("test", inlet, 2)) {
            backlog.add(MESSAGE, false, () -> {});
            await().until(() -> inlet.refusals.get() > 0);
            IntStream.range(0, 5).forEach(i -> backlog.add(MESSAGE, false, () -> {}));
            inlet.refusing = false;
        }

        assertThat(inlet.rejects)
                .extracting(Reject::reason)
                .containsExactlyInAnyOrder(
                        "any",
                        "any",
                        "any",
                        "dropped 3 messages of QoS 0 while Kafka took none; their frames will count as lost");
    }

    @Test
    void onlyACopyFromAnEarlierConnectionIsARedelivery() {
        Redeliveries redeliveries = new Redeliveries();
        byte[] event = {1};

        assertThat(List.of(
                        redeliveries.seenBefore(event, 0),
                        redeliveries.seenBefore(event, 0),
                        redeliveries.seenBefore(event, 1),
                        redeliveries.seenBefore(new byte[] {2}, 1)))
                .containsExactly(false, false, true, false);
    }
}
