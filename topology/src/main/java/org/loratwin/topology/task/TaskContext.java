package org.loratwin.topology.task;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.loratwin.topology.codec.Codec;
import org.loratwin.topology.store.CommitHook;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.topic.RecordDispatcher;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.ControlCharacters;
import org.loratwin.twin.frame.Reject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of a task: its typed inputs and outputs, its store and its timers. Whatever fails in a handler or a timer
 * becomes a reject, and the task goes on.
 */
public final class TaskContext {
    private static final Logger LOG = LoggerFactory.getLogger(TaskContext.class);

    private final String name;
    private final ProcessorContext<String, byte[]> context;
    private final Map<String, Topic> topicsByName = new HashMap<>();
    private final Map<Topic, String> sinks = new EnumMap<>(Topic.class);
    private final RecordDispatcher dispatcher = new RecordDispatcher();
    private final List<Runnable> afterEach = new ArrayList<>();
    private final List<Runnable> onClose = new ArrayList<>();
    private Consumer<Reject> rejects = reject -> {
        send(RecordType.UNCOUNTED_REJECT, reject);
        commit();
    };
    private long writtenMs;

    TaskContext(String name, String prefix, ProcessorContext<String, byte[]> context) {
        this.name = name;
        this.context = context;
        for (Topic topic : Topic.values()) {
            topicsByName.put(topic.fullName(prefix), topic);
            sinks.put(topic, ProcessorWiring.sink(name, topic));
        }
    }

    public <V> void on(RecordType<V> type, Consumer<V> handler) {
        dispatcher.on(type, handler);
    }

    public void onTombstone(Topic topic, Consumer<String> handler) {
        dispatcher.onTombstone(topic, handler);
    }

    /** Runs an action after each record and each timer. */
    public void afterEach(Runnable action) {
        afterEach.add(action);
    }

    public void onClose(Runnable action) {
        onClose.add(action);
    }

    /** Takes this task's rejects, which otherwise go to a device task to be counted. */
    public void onReject(Consumer<Reject> handler) {
        rejects = handler;
    }

    void process(Record<String, byte[]> record) {
        writtenMs = record.timestamp();
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        UnusableRecord unusable = dispatcher.dispatch(
                requireNonNull(topicsByName.get(origin.topic())), record.key(), record.value(), record.headers());
        if (unusable != null) {
            reject(origin.topic() + ", partition " + origin.partition() + ", offset " + origin.offset(), unusable);
        }
        afterEach.forEach(Runnable::run);
    }

    void close() {
        onClose.forEach(Runnable::run);
    }

    /** Does work on something that is stored, and rejects that thing if the work fails. Returns whether it was done. */
    public boolean attempt(String subject, Runnable work) {
        UnusableRecord unusable = UnusableRecord.attempt(work);
        if (unusable != null) {
            reject(subject, unusable);
        }
        return unusable == null;
    }

    public void reject(String source, UnusableRecord unusable) {
        Reject reject = new Reject(source, 0, unusable.reason(), unusable.excerpt()).shortened();
        LOG.warn(
                "{} is rejected: {}",
                ControlCharacters.blank(reject.source()),
                ControlCharacters.blank(reject.reason()));
        rejects.accept(reject);
    }

    /** Rejects without a line in the log, for a cause that may hit every record. */
    public void rejectQuietly(Reject reject) {
        rejects.accept(reject.shortened());
    }

    /** Runs an action at an interval of the wall clock. */
    public Cancellable schedule(Duration interval, Runnable action) {
        return context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, nowMs -> {
            attempt("a timer of the task " + name, action);
            afterEach.forEach(Runnable::run);
        });
    }

    /** Stamps the record with the wall clock, so that retention ignores how old a recording is. */
    public <V> void send(RecordType<V> type, V value) {
        Headers headers = new RecordHeaders();
        String key = type.key(value);
        byte[] bytes = type.encode(value, headers);
        Topic.checkSize(key, bytes, headers.toArray());
        context.forward(new Record<>(key, bytes, nowMs(), headers), sinks.get(type.topic()));
    }

    public void sendTombstone(Topic topic, String key) {
        context.forward(new Record<String, byte[]>(key, null, nowMs()), sinks.get(topic));
    }

    /** Returns the part of the task's store that holds one kind of value. */
    public <V> PrefixedStore<V> store(String prefix, Codec<V> codec) {
        return new PrefixedStore<>(context.getStateStore(name), prefix, codec);
    }

    /** Runs an action just before each commit, inside the transaction. */
    void beforeCommit(Runnable action) {
        context.<CommitHook>getStateStore(ProcessorWiring.commitHook(name)).beforeCommit(context, action);
    }

    /** Commits without waiting for the interval, since somebody waits for what was sent. */
    public void commit() {
        context.commit();
    }

    public int partition() {
        return context.taskId().partition();
    }

    /** Returns the offset of the record that is being handled. */
    public long offset() {
        return context.recordMetadata().orElseThrow().offset();
    }

    /** Returns when the latest record was written, on its writer's clock. */
    public long writtenMs() {
        return writtenMs;
    }

    public long nowMs() {
        return context.currentSystemTimeMs();
    }
}
