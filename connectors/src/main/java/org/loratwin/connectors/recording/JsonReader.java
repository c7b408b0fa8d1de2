package org.loratwin.connectors.recording;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.table.Row;
import org.loratwin.connectors.table.RowSource;

/** Reads JSON files and logs: one thread cuts them into batches, all cores decode those, and the listener keep their order. */
final class JsonReader implements AutoCloseable {
    private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());

    private final EventFinder finder;
    private final ExecutorService workers = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "loratwin-reader");
        thread.setDaemon(true);
        return thread;
    });

    private interface Batches {
        @Nullable
        Function<EventFinder, Consumer<ReadListener>> next() throws IOException;
    }

    JsonReader(EventFinder finder) {
        this.finder = finder;
    }

    void readEvents(FileContent content, ReadListener listener) throws IOException {
        JsonFramer framer =
                new JsonFramer(content.stream(), content.whole() ? content.head().length : Integer.MAX_VALUE - 1);
        read(content, listener, () -> {
            JsonBatch batch = framer.next();
            return batch == null ? null : batch::decode;
        });
    }

    void readLog(FileContent content, ReadListener listener) throws IOException {
        read(content, listener, new LogBatch.Splitter(content.stream())::next);
    }

    /** Returns the objects in JSON as rows with one cell each. */
    static RowSource rows(InputStream in, int sizeHint) throws IOException {
        JsonFramer framer = new JsonFramer(in, sizeHint);
        return new RowSource() {
            private Iterator<Row> rows = Collections.emptyIterator();

            @Override
            public @Nullable Row next() throws IOException {
                while (!rows.hasNext()) {
                    JsonBatch batch = framer.next();
                    if (batch == null) {
                        return null;
                    }
                    rows = batch.rows();
                }
                return rows.next();
            }
        };
    }

    private void read(FileContent content, ReadListener listener, Batches batches) throws IOException {
        Executor executor = content.whole() ? Runnable::run : workers;
        Deque<CompletableFuture<Consumer<ReadListener>>> pending = new ArrayDeque<>();
        while (true) {
            Function<EventFinder, Consumer<ReadListener>> batch = batches.next();
            if (batch == null) {
                break;
            }
            pending.add(CompletableFuture.supplyAsync(() -> batch.apply(finder), executor));
            while (pending.size() > 4 * THREADS
                    || (!pending.isEmpty() && pending.element().isDone())) {
                pending.remove().join().accept(listener);
            }
        }
        pending.forEach(decoded -> decoded.join().accept(listener));
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }
}
