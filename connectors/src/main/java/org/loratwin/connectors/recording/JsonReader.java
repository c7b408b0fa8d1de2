package org.loratwin.connectors.recording;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.ReadListener;

/** Reads JSON files: one thread finds the events, all cores decode them, and the findings keep the file's order. */
final class JsonReader implements AutoCloseable {
    private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());

    private final EventDecoder decoder;
    private final ExecutorService workers = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "loratwin-reader");
        thread.setDaemon(true);
        return thread;
    });

    JsonReader(EventDecoder decoder) {
        this.decoder = decoder;
    }

    void read(FileContent content, ReadListener findings) throws IOException {
        if (content.whole()) {
            new JsonFramer(
                            content.stream(),
                            content.head().length,
                            batch -> batch.decode(decoder).accept(findings))
                    .run();
            return;
        }
        Deque<CompletableFuture<Consumer<ReadListener>>> pending = new ArrayDeque<>();
        new JsonFramer(content.stream(), Integer.MAX_VALUE - 1, batch -> {
                    pending.add(CompletableFuture.supplyAsync(() -> batch.decode(decoder), workers));
                    while (pending.size() > 4 * THREADS
                            || (!pending.isEmpty() && pending.element().isDone())) {
                        pending.remove().join().accept(findings);
                    }
                })
                .run();
        pending.forEach(decoded -> decoded.join().accept(findings));
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }
}
