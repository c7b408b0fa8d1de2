package org.loratwin.topology.task;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Sets a task up anew each time it starts. Kafka Streams uses the same processor again after it has dropped a
 * transaction, and nothing on the heap may outlive that.
 */
final class TaskProcessor implements Processor<String, byte[], String, byte[]> {
    private final String name;
    private final String prefix;
    private final Consumer<TaskContext> setUp;
    private @Nullable TaskContext task;

    TaskProcessor(String name, String prefix, Consumer<TaskContext> setUp) {
        this.name = name;
        this.prefix = prefix;
        this.setUp = setUp;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        task = new TaskContext(name, prefix, context);
        setUp.accept(task);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        requireNonNull(task).process(record);
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
            task = null;
        }
    }
}
