package org.loratwin.app.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.loratwin.app.cli.Failures;
import org.loratwin.connectors.client.ConnectionFailures;
import org.loratwin.connectors.client.DeliveryException;

/** Tries a Kafka cluster with a client's settings, and puts its failures into words. */
public record KafkaProbe(Map<String, Object> properties) {
    private static final int ANSWER_MS = 8000;

    public String address() {
        return "Kafka at " + properties.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    }

    public boolean hasTopic(String topic) throws DeliveryException, InterruptedException {
        Admin admin = admin();
        try {
            return hasTopic(admin, topic);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    public boolean hasTopic(Admin admin, String topic) throws DeliveryException, InterruptedException {
        try {
            admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(ANSWER_MS))
                    .allTopicNames()
                    .get();
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return false;
            }
            throw failure(e);
        }
    }

    public Admin admin() throws DeliveryException {
        try {
            return Admin.create(properties);
        } catch (KafkaException e) {
            throw failure(e);
        }
    }

    public DeliveryException failure(Exception failure) {
        Throwable cause = failure instanceof ExecutionException
                ? Objects.requireNonNullElse(failure.getCause(), failure)
                : failure;
        if (cause instanceof TimeoutException || cause instanceof SslAuthenticationException) {
            String usual = cause instanceof TimeoutException ? "does not answer" : ConnectionFailures.describe(cause);
            return DeliveryException.forNow(orTlsMismatch(usual), cause);
        }
        String verb = cause instanceof AuthenticationException ? "refuses our credentials: " : "cannot be used: ";
        return DeliveryException.forNow(verb + Failures.describe(cause), cause);
    }

    private String orTlsMismatch(String reason) {
        String first = String.valueOf(properties.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG))
                .split(",", 2)[0]
                .strip();
        String host = Utils.getHost(first);
        Integer port = Utils.getPort(first);
        if (host == null || port == null) {
            return reason;
        }
        boolean tls = String.valueOf(properties.get(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG))
                .matches("(?i).*SSL");
        String other = "security.protocol " + (tls ? "PLAINTEXT or SASL_PLAINTEXT" : "SSL or SASL_SSL");
        return Objects.requireNonNullElse(ConnectionFailures.tlsMismatch(host, port, tls, other), reason);
    }
}
