package org.loratwin.connectors.source;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Brings a source's messages to the writer, and tries again for as long as the writer cannot take them. */
public final class RetryingSender {
    private static final long RETRY_MS = 500;

    private RetryingSender() {}

    /** Returns once all are stored. */
    public static void deliver(List<DecodedMessage> messages, UplinkWriter uplinkWriter) throws InterruptedException {
        List<DecodedMessage> left = attempt(messages, uplinkWriter);
        while (!left.isEmpty()) {
            Thread.sleep(RETRY_MS);
            left = attempt(left, uplinkWriter);
        }
    }

    /** Returns the messages that are not stored yet. */
    private static List<DecodedMessage> attempt(List<DecodedMessage> messages, UplinkWriter uplinkWriter)
            throws InterruptedException {
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        for (DecodedMessage message : messages) {
            CompletableFuture<Void> stored = message.sendTo(uplinkWriter);
            sent.add(stored);
            // Later frames must not overtake one that was refused.
            if (stored.isCompletedExceptionally()) {
                break;
            }
        }
        List<DecodedMessage> left = new ArrayList<>();
        for (int i = 0; i < sent.size(); i++) {
            try {
                sent.get(i).get();
            } catch (ExecutionException e) {
                left.add(messages.get(i));
            }
        }
        left.addAll(messages.subList(sent.size(), messages.size()));
        return left;
    }
}
