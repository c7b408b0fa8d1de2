package org.loratwin.topology.twin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.site.Cell;
import org.loratwin.twin.site.TwinAnswer;
import org.loratwin.twin.site.TwinResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Predicts for one partition's requests. Each is stored until it is answered, so that a crash only starts its
 * prediction again. One at a time is on the heap, however many wait, and a cell's newer request replaces its older one.
 */
final class TwinProcessor {
    private static final Logger LOG = LoggerFactory.getLogger(TwinProcessor.class);
    private static final Duration LOOK_EVERY = Duration.ofMillis(10);

    /** The largest cells take seconds. This is half of the time after which a site gives a request up. */
    private static final Duration TIMEOUT = Cell.REQUEST_TIMEOUT.dividedBy(2);

    private final TaskContext task;
    private final Predictor predictor;
    private final ExecutorService workers;
    private final PrefixedStore<TwinRequest> stored;
    private final PrefixedStore<RequestOffset> latest;
    private final Set<CellId> waitingToDecide = new LinkedHashSet<>();
    private final Set<CellId> waitingForReview = new LinkedHashSet<>();
    private @Nullable Job job;

    private record Job(DecisionContext request, long startMs, Future<TwinResult> result, Cancellable timer) {}

    TwinProcessor(TaskContext task, Predictor predictor, ExecutorService workers) {
        this.task = task;
        this.predictor = predictor;
        this.workers = workers;
        stored = task.store("request", Codecs.TWIN_REQUEST);
        latest = task.store("latest", Codecs.REQUEST_OFFSET);
    }

    void start() {
        task.on(RecordType.TWIN_REQUEST, this::take);
        task.onTombstone(Topic.TWIN_REQUESTS, this::delete);
        task.onClose(() -> {
            if (job != null) {
                job.result().cancel(false);
            }
        });
        stored.forEach("", (key, part) -> queueIfLast(part));
        startNext();
    }

    private void take(TwinRequest part) {
        CellId cell = part.decisionContext().cell();
        if (part.part() == 0) {
            drop(cell);
            RequestOffset offset = new RequestOffset(cell, task.partition(), task.offset(), part.parts());
            deleteParts(cell, part.parts());
            latest.put(cell.key(), offset);
            task.send(RecordType.REQUEST_OFFSET, offset);
        }
        stored.put(part.key(), part);

        queueIfLast(part);
        startNext();
    }

    /** A tombstone for a request's first part says that the cell is deleted. */
    private void delete(String partKey) {
        RequestOffset offset = latest.get(TwinRequest.cellKey(partKey));
        if (offset != null && partKey.equals(TwinRequest.key(offset.cell(), 0))) {
            drop(offset.cell());
            deleteParts(offset.cell(), 1);
            latest.delete(offset.cell().key());
            task.sendTombstone(Topic.PROGRESS, RequestOffset.key(offset.cell().key()));
        }
    }

    /** Deletes the latest request's parts from that number on, which compaction would otherwise keep for good. */
    private void deleteParts(CellId cell, int from) {
        RequestOffset offset = latest.get(cell.key());
        for (int part = from; offset != null && part < offset.parts(); part++) {
            task.sendTombstone(Topic.TWIN_REQUESTS, TwinRequest.key(cell, part));
        }
    }

    private void drop(CellId cell) {
        waitingToDecide.remove(cell);
        waitingForReview.remove(cell);
        stored.forEach(TwinRequest.keyPrefix(cell), (key, part) -> stored.delete(key));
    }

    private void queueIfLast(TwinRequest part) {
        DecisionContext request = part.decisionContext();
        if (part.part() == part.parts() - 1) {
            (request.trigger() == Trigger.REVIEW ? waitingForReview : waitingToDecide).add(request.cell());
        }
    }

    private void startNext() {
        while (job == null && !(waitingToDecide.isEmpty() && waitingForReview.isEmpty())) {
            Iterator<CellId> queue = (waitingToDecide.isEmpty() ? waitingForReview : waitingToDecide).iterator();
            List<TwinRequest> parts = new ArrayList<>();
            stored.forEach(TwinRequest.keyPrefix(queue.next()), (key, part) -> parts.add(part));
            queue.remove();
            if (!parts.isEmpty()) {
                DecisionContext request = parts.get(0).decisionContext();
                job = new Job(
                        request,
                        task.nowMs(),
                        workers.submit(() -> predict(request, TwinRequest.join(parts))),
                        task.schedule(LOOK_EVERY, this::answerIfFinished));
            }
        }
    }

    private TwinResult predict(DecisionContext request, CellSnapshot snapshot) {
        LOG.debug("Predicting for request {}", request.id());
        try {
            return TwinResult.of(request, snapshot, predictor);
        } catch (RuntimeException e) {
            LOG.warn("The twin failed on request {}; its gaps are re-counted instead", request.id(), e);
            return TwinResult.of(request, snapshot, new RecountPredictor());
        }
    }

    private void answerIfFinished() {
        Job running = job;
        if (running == null || !(running.result().isDone() || task.nowMs() - running.startMs() > TIMEOUT.toMillis())) {
            return;
        }
        job = null;
        running.timer().cancel();
        DecisionContext request = running.request();
        stored.forEach(TwinRequest.keyPrefix(request.cell()), (key, part) -> {
            if (part.decisionContext().sequence() == request.sequence()) {
                stored.delete(key);
            }
        });
        String subject = "twin request " + request.id();
        if (!task.attempt(subject, () -> send(result(running.result())))) {
            // The cell waits for an answer, so a failure must give one too.
            task.attempt(subject, () -> task.send(RecordType.TWIN_ANSWER, TwinAnswer.to(request, null)));
        }
        task.commit();
        startNext();
    }

    private static TwinResult result(Future<TwinResult> prediction) {
        if (prediction.cancel(true)) {
            throw new BadInputException("the prediction took more than " + TIMEOUT.toMinutes() + " minutes");
        }
        try {
            return prediction.get();
        } catch (ExecutionException e) {
            throw new BadInputException("the prediction failed with " + e.getCause(), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private void send(TwinResult result) {
        result.estimates().forEach(estimate -> task.send(RecordType.DEVICE_ESTIMATE, estimate));
        task.send(RecordType.TWIN_ANSWER, result.answer());
    }
}
