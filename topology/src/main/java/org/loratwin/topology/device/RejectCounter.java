package org.loratwin.topology.device;

import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.frame.Reject;

/** Publishes one partition's rejects and counts them, in the same transaction. */
public final class RejectCounter {
    private final TaskContext task;
    private final PrefixedStore<RejectCount> stored;
    private long rejected;
    private long storedRejected;

    public RejectCounter(TaskContext task) {
        this.task = task;
        stored = task.store("rejects", Codecs.REJECT_COUNT);
        RejectCount count = stored.get("");
        storedRejected = count == null ? 0 : count.rejected();
        rejected = storedRejected;
        task.on(RecordType.UNCOUNTED_REJECT, this::publish);
        task.onReject(this::publish);
    }

    private void publish(Reject reject) {
        rejected++;
        task.send(RecordType.REJECT, reject.shortened());
    }

    public void writeBack() {
        if (rejected != storedRejected) {
            storedRejected = rejected;
            RejectCount count = new RejectCount(task.partition(), rejected);
            stored.put("", count);
            task.send(RecordType.REJECT_COUNT, count);
        }
    }
}
