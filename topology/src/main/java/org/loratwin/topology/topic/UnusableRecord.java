package org.loratwin.topology.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Why a record could not be used. Trying it again would only block its partition.
 *
 * @param excerpt the start of a value that cannot be decoded; else empty
 */
public record UnusableRecord(String reason, String excerpt) {
    private static final Logger LOG = LoggerFactory.getLogger(UnusableRecord.class);
    private static final int EXCERPT_BYTES = 100;
    private static final int LONGEST_CAUSE = 500;

    public static UnusableRecord undecodable(byte[] value, @Nullable String cause) {
        return new UnusableRecord(
                "the record cannot be decoded: "
                        + Objects.requireNonNullElse(cause, "its fields do not fit its schema"),
                new String(value, 0, Math.min(value.length, EXCERPT_BYTES), UTF_8));
    }

    /** Does the work, and returns why it failed, or null. Kafka's own failures pass, as a retry can mend them. */
    public static @Nullable UnusableRecord attempt(Runnable work) {
        try {
            work.run();
            return null;
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            LOG.debug("A record could not be processed", e);
            String cause = e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString();
            return new UnusableRecord(
                    "it could not be processed: " + cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)), "");
        }
    }
}
