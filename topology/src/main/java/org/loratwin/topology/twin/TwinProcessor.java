package org.loratwin.topology.twin;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.processor.Cancellable;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.site.Consultation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One partition's requests. Each is stored until it is answered, so that a crash only starts its prediction again. One
 * at a time is on the heap, however many wait.
 */
final class TwinProcessor {
    private static final Logger LOG = LoggerFactory.getLogger(TwinProcessor.class);
    private static final Duration LOOK_EVERY = Duration.ofMillis(10);

    private final TaskContext task;
    private final Predictor predictor;
    private final ExecutorService workers;
    private final PrefixedStore<TwinRequest> stored;
    private final Deque<CellId> waiting = new ArrayDeque<>();
    private @Nullable Job job;

    private record Job(List<String> keys, Future<Consultation> result, Cancellable looking) {}

    TwinProcessor(TaskContext task, Predictor predictor, ExecutorService workers) {
        this.task = task;
        this.predictor = predictor;
        this.workers = workers;
        stored = task.store("request", Codecs.TWIN_REQUEST);
    }

    void start() {
        task.on(RecordType.TWIN_REQUEST, this::take);
        task.onClose(() -> {
            if (job != null) {
                job.result().cancel(false);
            }
        });
        stored.forEach("", (key, part) -> queueIfLast(part));
        startNext();
    }

    private void take(TwinRequest part) {
        stored.put(part.key(), part);
        if (part.part() == 0) {
            task.send(
                    RecordType.REQUEST_OFFSET,
                    new RequestOffset(part.decisionContext().cell(), task.partition(), task.offset()));
        }
        queueIfLast(part);
        startNext();
    }

    /** A request that may end in a decision goes before those that only refresh estimates. */
    private void queueIfLast(TwinRequest part) {
        if (part.part() < part.parts() - 1) {
            return;
        }
        if (part.decisionContext().trigger() == Trigger.REVIEW) {
            waiting.addLast(part.decisionContext().cell());
        } else {
            waiting.addFirst(part.decisionContext().cell());
        }
    }

    private void startNext() {
        while (job == null && !waiting.isEmpty()) {
            List<TwinRequest> parts = new ArrayList<>();
            stored.forEach(TwinRequest.keyPrefix(waiting.remove()), (key, part) -> parts.add(part));
            if (!parts.isEmpty()) {
                job = new Job(
                        parts.stream().map(TwinRequest::key).toList(),
                        workers.submit(() -> consult(parts.get(0).decisionContext(), TwinRequest.join(parts))),
                        task.schedule(LOOK_EVERY, this::sendIfFinished));
            }
        }
    }

    /** A cell waits for its answer, so a failure of the twin must still give one. */
    private Consultation consult(DecisionContext context, CellSnapshot snapshot) {
        LOG.debug("Predicting for request {}", context.id());
        try {
            return Consultation.of(context, snapshot, predictor);
        } catch (RuntimeException e) {
            LOG.warn("The twin failed on request {}; its gaps are re-counted instead", context.id(), e);
            return Consultation.of(context, snapshot, new RecountPredictor());
        }
    }

    private void sendIfFinished() {
        Job running = job;
        if (running != null && running.result().isDone()) {
            send(result(running));
            running.keys().forEach(stored::delete);
            running.looking().cancel();
            job = null;
            startNext();
        }
    }

    private static Consultation result(Job job) {
        try {
            return job.result().get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("a prediction failed", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptException(e);
        }
    }

    private void send(Consultation consultation) {
        consultation.estimates().forEach(estimate -> task.send(RecordType.DEVICE_ESTIMATE, estimate));
        task.send(RecordType.TWIN_ANSWER, consultation.answer());
        if (consultation.decision() != null) {
            task.send(RecordType.DECISION, consultation.decision());
        }
        task.commit();
    }
}
