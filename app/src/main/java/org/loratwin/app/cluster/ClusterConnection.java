package org.loratwin.app.cluster;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;

/** A cluster, with the embedded broker and the data folder behind it where this process has to open them. */
public final class ClusterConnection implements AutoCloseable {
    private static final int STARTING_MS = 30_000;

    private final CloseStack parts;
    private final Cluster cluster;
    private final boolean runsBroker;

    private ClusterConnection(CloseStack parts, KafkaSettings settings, String bootstrap) {
        this.parts = parts;
        runsBroker = !parts.isEmpty();
        cluster = parts.add(new Cluster(settings, bootstrap));
    }

    /** Connects to the cluster that the settings name, or else starts the embedded broker in a folder that we hold. */
    public static ClusterConnection open(KafkaSettings settings, DataFolder folder) {
        CloseStack parts = new CloseStack();
        return parts.build(() -> new ClusterConnection(
                parts, settings, settings.bootstrap() != null ? settings.bootstrap() : startBroker(folder, parts)));
    }

    /** Connects to topics that exist. If another process holds their folder, it connects to that one's broker. */
    public static ClusterConnection toExisting(KafkaSettings settings) {
        CloseStack parts = new CloseStack();
        return parts.build(() -> new ClusterConnection(
                parts,
                settings,
                settings.bootstrap() != null ? settings.bootstrap() : findBroker(settings.data(), parts)));
    }

    /** Connects to the broker of the process that holds the data folder; null while there is none. */
    static @Nullable ClusterConnection toHolder(KafkaSettings settings) {
        String address = DataFolder.brokerAddress(settings.data());
        CloseStack parts = new CloseStack();
        return address == null ? null : parts.build(() -> new ClusterConnection(parts, settings, address));
    }

    private static String findBroker(Path data, CloseStack parts) {
        DataFolder.requireTopics(data);
        for (int waitedMs = 0; waitedMs < STARTING_MS; waitedMs += 200) {
            DataFolder folder = DataFolder.tryBorrow(data);
            String address = folder == null ? DataFolder.brokerAddress(data) : startBroker(parts.add(folder), parts);
            if (address != null) {
                return address;
            }
            Waits.pause(200);
        }
        throw new BadInputException("the data folder " + data + " is in use by a process that runs no broker");
    }

    private static String startBroker(DataFolder folder, CloseStack parts) {
        if (folder.broker().toString().contains(",")) {
            throw new BadInputException("Kafka cannot keep its topics under a path with a comma, as " + folder.broker()
                    + "; name another with --data");
        }
        String address = parts.add(EmbeddedBroker.start(folder.broker())).address();
        folder.announceBroker(address);
        return address;
    }

    boolean runsBroker() {
        return runsBroker;
    }

    /** Returns whether a reader should connect anew: another process wants its folder, or the broker has moved or stopped. */
    boolean isOutdated() {
        KafkaSettings settings = cluster.settings();
        return settings.bootstrap() == null
                && (runsBroker
                        ? DataFolder.isWanted(settings.data())
                        : !cluster.bootstrap().equals(DataFolder.brokerAddress(settings.data())));
    }

    public Cluster cluster() {
        return cluster;
    }

    @Override
    public void close() {
        parts.close();
    }
}
