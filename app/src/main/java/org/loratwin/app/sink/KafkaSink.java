package org.loratwin.app.sink;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.KafkaProbe;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.sink.SchemaRegistry;

/** Writes a topic for other programs, keyed by device, with its schema in a registry. */
public final class KafkaSink implements Sink<DecodedMeasurement> {
    private final @Nullable KafkaProbe cluster;
    private final String topic;
    private final SchemaRegistry registry;
    private @Nullable Session session;

    private record Session(Admin admin, Producer<String, byte[]> producer, RegistryFraming framing) {}

    /** With null {@code properties}, which stand for an embedded broker that does not run, it can only be checked. */
    public KafkaSink(@Nullable Map<String, Object> properties, String topic, SchemaRegistry registry) {
        cluster = properties == null ? null : new KafkaProbe(properties);
        this.topic = topic;
        this.registry = registry;
    }

    @Override
    public String address() {
        return cluster == null ? "the embedded broker" : cluster.address();
    }

    @Override
    public void check() throws DeliveryException, InterruptedException {
        registry.check();
        if (cluster != null) {
            cluster.hasTopic(topic);
        }
    }

    @Override
    public void write(List<DecodedMeasurement> records) throws DeliveryException, InterruptedException {
        if (cluster == null) {
            throw DeliveryException.forNow("does not run", null);
        }
        try {
            boolean opening = session == null;
            Session open = session == null ? open(cluster) : session;
            if (opening || records.isEmpty()) {
                createTopic(cluster, open.admin());
            }
            send(open, records);
        } catch (ExecutionException | KafkaException e) {
            if (e.getCause() instanceof RecordTooLargeException || e.getCause() instanceof InvalidRecordException) {
                throw new DeliveryException(
                        DeliveryException.Scope.SOME_RECORDS, cluster.failure(e).reason(), e);
            }
            close();
            throw cluster.failure(e);
        } catch (DeliveryException e) {
            close();
            throw e;
        }
    }

    private Session open(KafkaProbe target) throws DeliveryException, InterruptedException {
        RegistryFraming framing =
                new RegistryFraming(registry.register(topic + "-value", RegistryFraming.SCHEMA.toString()));
        Map<String, Object> properties = new HashMap<>(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 10_000,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 15_000,
                ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4"));
        properties.putAll(target.properties());
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        Producer<String, byte[]> producer =
                new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
        session = new Session(target.admin(), producer, framing);
        return session;
    }

    /** The topic takes the broker's defaults; whoever wants others creates it first. */
    private void createTopic(KafkaProbe target, Admin admin)
            throws DeliveryException, InterruptedException, ExecutionException {
        try {
            if (!target.hasTopic(admin, topic)) {
                admin.createTopics(List.of(new NewTopic(topic, Optional.empty(), Optional.empty())))
                        .all()
                        .get();
            }
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }

    private void send(Session open, List<DecodedMeasurement> records) throws ExecutionException, InterruptedException {
        List<Future<RecordMetadata>> sent = new ArrayList<>(records.size());
        for (DecodedMeasurement record : records) {
            Future<RecordMetadata> stored = open.producer()
                    .send(new ProducerRecord<>(
                            topic, record.device().id(), open.framing().encode(record)));
            // Without its cluster, a producer would block anew for each record.
            if (stored.isDone()) {
                stored.get();
            }
            sent.add(stored);
        }
        for (Future<RecordMetadata> stored : sent) {
            stored.get();
        }
    }

    @Override
    public void close() {
        if (session != null) {
            session.producer().close(Duration.ZERO);
            session.admin().close(Duration.ZERO);
            session = null;
        }
    }
}
