package org.loratwin.app.readmodel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.loratwin.app.cluster.CloseStack;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;

/** The real read model without Kafka. It lives until the tests' JVM ends, as tests share theirs. */
public final class TestReadModel {
    private final ReadModel model;

    public TestReadModel() {
        try {
            model = new ReadModel(Files.createTempDirectory("loratwin-read-model"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        CloseStack parts = new CloseStack();
        parts.add(model);
        Runtime.getRuntime().addShutdownHook(new Thread(parts::close));
    }

    public ReadModel get() {
        return model;
    }

    /** Returns why the value could not be used, or null. */
    <V> UnusableRecord offer(RecordType<V> type, V value) {
        ProducerRecord<String, byte[]> record = type.record("test", null, value);
        return model.accept(type.topic(), record.key(), record.value(), record.headers());
    }

    public <V> void publish(RecordType<V> type, V value) {
        assertThat(offer(type, value)).isNull();
    }

    public void publishTombstone(Topic topic, String key) {
        assertThat(model.accept(topic, key, null, new RecordHeaders())).isNull();
    }
}
