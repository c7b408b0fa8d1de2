package org.loratwin.connectors.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.loratwin.connectors.source.DecodedMessage;
import org.loratwin.connectors.source.RetryingSender;
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.connectors.source.UplinkWriter;
import org.loratwin.twin.NumberText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The messages that a broker has handed over, until they are stored. They are acknowledged then, in their order. */
final class MessageQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MessageQueue.class);
    private static final int BATCH = 2000;
    private static final long DRAIN_MS = 5000;

    private record Entry(DecodedMessage message, long arrivalMs, Runnable acknowledge) {}

    private final String source;
    private final UplinkWriter uplinkWriter;
    private final int capacity;
    private final BlockingQueue<Entry> waiting = new LinkedBlockingQueue<>();
    private final AtomicLong dropped = new AtomicLong();
    private final Thread thread;
    private final SourceJournal journal;
    private volatile boolean closing;
    private volatile long firstDropMs = Long.MAX_VALUE;
    private volatile long lastDropMs;

    /** The arrival of the oldest message that is on its way to Kafka; else the largest time. */
    private volatile long storingMs = Long.MAX_VALUE;

    MessageQueue(String source, UplinkWriter uplinkWriter, int capacity, SourceJournal journal) {
        this.journal = journal;
        this.source = source;
        this.uplinkWriter = uplinkWriter;
        this.capacity = capacity;
        thread = new Thread(this::work, "loratwin-backlog-" + source);
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Takes a message without waiting.
     *
     * @param paced whether the broker waits for acknowledgements, as it does above QoS 0; only then is there always room
     */
    void add(DecodedMessage message, boolean paced, Runnable acknowledge) {
        if (closing && paced) {
            return;
        }
        long nowMs = System.currentTimeMillis();
        if (paced || waiting.size() < capacity) {
            if (!paced && lastDropMs >= firstDropMs) {
                journal.dropped(firstDropMs - 1, lastDropMs + 1);
                firstDropMs = Long.MAX_VALUE;
            }
            waiting.add(new Entry(message.after(journal.spans(nowMs, paced)), nowMs, acknowledge));
            return;
        }
        acknowledge.run();
        firstDropMs = Math.min(firstDropMs, nowMs);
        lastDropMs = nowMs;
        if (dropped.getAndIncrement() == 0) {
            LOG.error("Source {} drops messages of QoS 0, as {} already wait for Kafka", source, capacity);
        }
    }

    /** Returns the time before which every message that came is stored, so that a kill would not lose it. */
    long storedUpToMs(long nowMs) {
        Entry oldest = waiting.peek();
        return Math.min(Math.min(storingMs, firstDropMs), oldest == null ? nowMs : oldest.arrivalMs());
    }

    private void work() {
        try {
            while (!closing || !waiting.isEmpty()) {
                Entry first = waiting.poll(100, TimeUnit.MILLISECONDS);
                if (first != null) {
                    storingMs = first.arrivalMs();
                    List<Entry> batch = new ArrayList<>(List.of(first));
                    waiting.drainTo(batch, BATCH);
                    RetryingSender.deliver(batch.stream().map(Entry::message).toList(), uplinkWriter);
                    storingMs = Long.MAX_VALUE;
                    batch.forEach(this::acknowledge);
                    reportDropped();
                }
            }
        } catch (InterruptedException e) {
            LOG.warn(
                    "Source {} stopped before Kafka took its last messages; only those above QoS 0 will come again",
                    source);
        }
    }

    private void acknowledge(Entry entry) {
        try {
            entry.acknowledge().run();
        } catch (RuntimeException e) {
            LOG.warn("Source {} could not acknowledge a message, which may come again: {}", source, e.toString());
        }
    }

    private void reportDropped() throws InterruptedException {
        long count = dropped.getAndSet(0);
        if (count > 0) {
            String reason = "dropped " + NumberText.count(count, "message")
                    + " of QoS 0 while Kafka took none; that time counts as blind";
            RetryingSender.deliver(List.of(DecodedMessage.rejected(source, reason, "")), uplinkWriter);
        }
    }

    @Override
    public void close() {
        closing = true;
        try {
            thread.join(DRAIN_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }
}
