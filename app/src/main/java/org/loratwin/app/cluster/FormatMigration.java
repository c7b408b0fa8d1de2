package org.loratwin.app.cluster;

import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;
import org.loratwin.app.cli.Failures;
import org.loratwin.twin.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings what is stored to this release's format version, before anything else reads or writes it.
 *
 * <p>A step may run twice, or on two instances at once, and its version is recorded only after it. So a kill in the
 * middle needs nothing but another start. Added topics and fields need no step: missing topics are made at every start,
 * and Avro gives old records the defaults of new fields.
 */
public final class FormatMigration {
    static final String VERSION_KEY = "format-version";
    private static final Logger LOG = LoggerFactory.getLogger(FormatMigration.class);
    /** The first leads to version 2, the next to 3, and so on. */
    private static final List<Consumer<TopicSetup>> STEPS = List.of(FormatMigration::raiseMinInSyncReplicas);
    /** Rises when a release stores something that earlier ones cannot read. */
    public static final int FORMAT_VERSION = 1 + STEPS.size();

    private FormatMigration() {}

    /** Returns the topics' layout. It is bad input if a newer release has written them. */
    public static TopicSetup.Layout run(Cluster cluster, DataFolder folder) {
        return run(cluster, folder, STEPS);
    }

    static TopicSetup.Layout run(Cluster cluster, DataFolder folder, List<Consumer<TopicSetup>> steps) {
        int latest = 1 + steps.size();
        MetadataTopic metadata = new MetadataTopic(cluster);
        // Version 1 recorded none on the cluster.
        String recorded = metadata.read().getOrDefault(VERSION_KEY, "");
        int version = recorded.matches("[1-9]\\d{0,8}") ? Integer.parseInt(recorded) : 1;
        if (version > latest) {
            throw new BadInputException(
                    "the topics " + cluster.settings().prefix() + ".* have format version " + version
                            + ", but this loratwin reads up to " + latest + "; use the newer release that wrote them");
        }
        // The folder is marked first, so that an older release never opens one that is half migrated.
        folder.markFormat();
        TopicSetup topics = new TopicSetup(cluster);
        TopicSetup.Layout layout = topics.createTopics();
        for (; version < latest; version++) {
            steps.get(version - 1).accept(topics);
            metadata.write(VERSION_KEY, String.valueOf(version + 1));
        }
        return layout;
    }

    /** Version 1 needed no right to alter topics, so an upgrade must not depend on it. */
    private static void raiseMinInSyncReplicas(TopicSetup topics) {
        try {
            topics.raiseMinInSyncReplicas();
        } catch (IllegalStateException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            LOG.warn(
                    "Set min.insync.replicas to 2 on the existing topics with Kafka's tools: {}", Failures.describe(e));
        }
    }
}
