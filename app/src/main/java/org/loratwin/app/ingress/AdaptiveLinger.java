package org.loratwin.app.ingress;

import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Tells when a producer's batch is worth sending.
 *
 * <p>A request to Kafka costs far more CPU than a record in it, so a busy network gains from a long linger. But a sender
 * that waits for its acknowledgements, as a webhook's or an MQTT broker does, would be slowed by it. So a batch leaves once it
 * has half of the records that the last full linger gathered. That is at once for a lone sender or a quiet network.
 */
final class AdaptiveLinger {
    /** Only a full linger shows that more records would come, so one is made after this many short ones. */
    static final int SHORT_LINGERS_IN_A_ROW = 255;

    private final Duration longest;
    private final Lock lock = new ReentrantLock();
    private final Condition reached = lock.newCondition();
    private int records;
    private int enoughRecords = 1;
    private int shortLingers;

    AdaptiveLinger(Duration longest) {
        this.longest = longest;
    }

    /** Notes a record that has been handed to the producer. */
    void add() {
        lock.lock();
        try {
            if (++records == 1 || records == enoughRecords) {
                reached.signal();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits until a batch should leave. Only one thread may call this. */
    void awaitBatch() throws InterruptedException {
        lock.lock();
        try {
            while (records == 0) {
                reached.await();
            }
            long leftNs = longest.toNanos();
            while (leftNs > 0 && (records < enoughRecords || shortLingers == SHORT_LINGERS_IN_A_ROW)) {
                leftNs = reached.awaitNanos(leftNs);
            }
            if (leftNs > 0) {
                shortLingers++;
            } else {
                shortLingers = 0;
                enoughRecords = Math.max(1, records / 2);
            }
            records = 0;
        } finally {
            lock.unlock();
        }
    }
}
