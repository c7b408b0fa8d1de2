package org.loratwin.connectors.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Brings a source's messages to the inlet, and tries again for as long as the inlet cannot take them. */
public final class Courier {
    private static final long RETRY_MS = 500;

    private Courier() {}

    /** Returns once all are stored. */
    public static void deliver(List<Message> messages, Inlet inlet) throws InterruptedException {
        List<Message> left = attempt(messages, inlet);
        while (!left.isEmpty()) {
            Thread.sleep(RETRY_MS);
            left = attempt(left, inlet);
        }
    }

    /** Returns the messages that are not stored yet. */
    private static List<Message> attempt(List<Message> messages, Inlet inlet) throws InterruptedException {
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        for (Message message : messages) {
            CompletableFuture<Void> stored = message.sendTo(inlet);
            sent.add(stored);
            // Later frames must not overtake one that was refused.
            if (stored.isCompletedExceptionally()) {
                break;
            }
        }
        List<Message> left = new ArrayList<>();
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
