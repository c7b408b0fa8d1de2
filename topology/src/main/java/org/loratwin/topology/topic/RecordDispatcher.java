package org.loratwin.topology.topic;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.loratwin.schemas.SingleObject;

/** Decodes each record, and hands its value to the handler of its type. Anybody may have written anything. */
public final class RecordDispatcher {
    private final Map<Topic, List<Handler<?>>> handlers = new EnumMap<>(Topic.class);
    private final Map<Topic, Consumer<String>> tombstoneHandlers = new EnumMap<>(Topic.class);

    private record Handler<V>(RecordType<V> type, BiConsumer<V, byte[]> action) {
        @Nullable
        UnusableRecord handle(byte[] bytes, Headers headers) {
            byte[] whole;
            V value;
            try {
                whole = type.wholeValue(bytes, headers);
                value = type.codec().decode(whole);
            } catch (RuntimeException e) {
                return UnusableRecord.undecodable(bytes, e.getMessage());
            }
            return UnusableRecord.attempt(() -> {
                type.check(value);
                action.accept(value, whole);
            });
        }
    }

    public <V> RecordDispatcher on(RecordType<V> type, Consumer<V> handler) {
        return onEncoded(type, (value, bytes) -> handler.accept(value));
    }

    /** Hands on each value together with its bytes, as the type's codec reads them. */
    public <V> RecordDispatcher onEncoded(RecordType<V> type, BiConsumer<V, byte[]> handler) {
        handlers.computeIfAbsent(type.topic(), unused -> new ArrayList<>()).add(new Handler<>(type, handler));
        return this;
    }

    /** Hands on the key of each record that has no value. */
    public RecordDispatcher onTombstone(Topic topic, Consumer<String> handler) {
        tombstoneHandlers.put(topic, handler);
        return this;
    }

    /** Returns why the record could not be used, or null if it was. */
    public @Nullable UnusableRecord dispatch(
            Topic topic, @Nullable String key, byte @Nullable [] value, Headers headers) {
        if (value == null) {
            Consumer<String> handler = tombstoneHandlers.get(topic);
            return handler == null || key == null
                    ? new UnusableRecord("the record has no value", "")
                    : UnusableRecord.attempt(() -> handler.accept(key));
        }
        for (Handler<?> handler : handlers.getOrDefault(topic, List.of())) {
            if (handler.type().codec().announces(value)) {
                return handler.handle(value, headers);
            }
        }
        return UnusableRecord.undecodable(
                value,
                SingleObject.marked(value)
                        ? "its schema is none that this version of loratwin expects on this topic"
                        : "it is not in Avro's single-object encoding");
    }
}
