package org.loratwin.topology;

import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Makes a processor anew each time its task starts. Kafka Streams uses the same object again after it has dropped a
 * transaction, and nothing on the heap may outlive that.
 */
public final class TaskProcessor implements Processor<String, Object, String, Object> {
    private final Function<ProcessorContext<String, Object>, Handler> factory;
    private @Nullable Handler handler;

    /** One run of a task. */
    public interface Handler {
        /** Takes the value of a record that Kafka has had since that time on the wall clock. */
        void process(@Nullable Object value, long writtenMs);

        default void close() {}
    }

    public TaskProcessor(Function<ProcessorContext<String, Object>, Handler> factory) {
        this.factory = factory;
    }

    @Override
    public void init(ProcessorContext<String, Object> context) {
        handler = factory.apply(context);
    }

    @Override
    public void process(Record<String, Object> record) {
        Objects.requireNonNull(handler).process(record.value(), record.timestamp());
    }

    @Override
    public void close() {
        if (handler != null) {
            handler.close();
            handler = null;
        }
    }
}
