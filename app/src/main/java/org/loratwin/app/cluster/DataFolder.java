package org.loratwin.app.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;

/**
 * The folder in which one process keeps its broker's topics and its local state. It is locked while that process runs.
 */
public final class DataFolder implements AutoCloseable {

    private static final String FORMAT = "format-version";
    private static final String LOCK = "lock";
    private static final String INSTANCE = "instance-id";
    private static final String ADDRESS = "broker-address";
    /** Exists while the holder only reads, and so gives way on request. */
    private static final String READER = "held-by-reader";
    /** A process that waits for a reader to give way keeps touching this file. */
    private static final String WANTED = "wanted";

    private static final Duration WANTED_FOR = Duration.ofSeconds(2);
    private static final int READER_TIMEOUT_MS = 60_000;
    private static final String BROKER = "broker";
    private static final String STATE = "state";
    private static final long RESERVE_BYTES = 64 << 20;

    /** Closing any channel of a file drops the process's lock on it, so a held one must not be opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final FileChannel lock;

    private DataFolder(Path path, Path realPath, FileChannel lock) {
        this.path = path;
        this.realPath = realPath;
        this.lock = lock;
    }

    /** Takes a folder, and makes it if it is new. It waits for a process that only reads the folder to give way. */
    public static DataFolder open(Path path) {
        DataFolder folder = tryOpen(path);
        for (int waitedMs = 0;
                folder == null && waitedMs < READER_TIMEOUT_MS && Files.exists(path.resolve(READER));
                waitedMs += 100) {
            touch(path, WANTED);
            Waits.pause(100);
            folder = tryOpen(path);
        }
        if (folder == null) {
            throw new BadInputException("the data folder " + path
                    + " is in use by another loratwin process; stop that, or name another folder with --data");
        }
        return folder;
    }

    /** Takes a folder in order to read it; null if another process holds or wants it. */
    static @Nullable DataFolder tryBorrow(Path path) {
        DataFolder folder = isWanted(path) ? null : tryOpen(path);
        if (folder != null) {
            touch(path, READER);
        }
        return folder;
    }

    static boolean isWanted(Path path) {
        return Math.abs(System.currentTimeMillis()
                        - path.resolve(WANTED).toFile().lastModified())
                < WANTED_FOR.toMillis();
    }

    private static void touch(Path path, String name) {
        try {
            Files.writeString(path.resolve(name), "\n");
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /** Refuses at once a data folder that {@link #open} would refuse later, but makes none. */
    public static void requireFree(Path path) {
        if (Files.exists(path.resolve(FORMAT))) {
            open(path).close();
        }
    }

    /** Returns null if another process holds the folder. */
    static @Nullable DataFolder tryOpen(Path path) {
        try {
            if (Files.exists(path) && !Files.isDirectory(path)) {
                throw new BadInputException("the data folder " + path + " is a file");
            }
            Path real = Files.createDirectories(path).toRealPath();
            checkFormat(path);
            if (!HELD.add(real)) {
                return null;
            }
            FileChannel lock = null;
            try {
                lock = lock(path);
            } finally {
                if (lock == null) {
                    HELD.remove(real);
                }
            }
            return lock == null ? null : new DataFolder(path, real, lock).prepared();
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    private static @Nullable FileChannel lock(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            return null;
        }
        return channel;
    }

    private static BadInputException unusable(Path path, IOException e) {
        String cause = e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof FileSystemException problem && problem.getReason() != null
                        ? problem.getReason()
                        : e.getMessage();
        return new BadInputException("cannot use the data folder " + path + ": " + cause, e);
    }

    private static void checkFormat(Path path) throws IOException {
        if (!Files.exists(path.resolve(FORMAT))) {
            // A reset would delete them.
            for (String own : List.of(BROKER, STATE)) {
                if (Files.exists(path.resolve(own))) {
                    throw new BadInputException(path + " is no loratwin data folder, but already holds '" + own
                            + "'; name another with --data");
                }
            }
            return;
        }
        String version = Files.readString(path.resolve(FORMAT), StandardCharsets.ISO_8859_1)
                .strip();
        if (!version.matches("[1-9]\\d{0,8}")) {
            throw new BadInputException(path.resolve(FORMAT) + " is damaged: it should hold a number such as "
                    + FormatMigration.FORMAT_VERSION);
        }
        if (Integer.parseInt(version) > FormatMigration.FORMAT_VERSION) {
            throw new BadInputException(
                    "the data folder " + path + " has format version " + version + ", but this loratwin reads up to "
                            + FormatMigration.FORMAT_VERSION + "; use the newer release that wrote it");
        }
    }

    private DataFolder prepared() throws IOException {
        try {
            for (String leftOver : List.of(ADDRESS, READER, WANTED)) {
                Files.deleteIfExists(path.resolve(leftOver));
            }
            if (!Files.exists(path.resolve(FORMAT))) {
                write(FORMAT, String.valueOf(FormatMigration.FORMAT_VERSION));
            }
            if (!Files.exists(path.resolve(INSTANCE))) {
                write(INSTANCE, UUID.randomUUID().toString());
            }
            return this;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Records that the folder may hold what only this release reads. */
    void markFormat() {
        try {
            write(FORMAT, String.valueOf(FormatMigration.FORMAT_VERSION));
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    private void write(String name, String line) throws IOException {
        Path draft = Files.writeString(
                path.resolve(name + ".new"),
                line + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(draft, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Refuses a path at which no embedded broker has ever run. */
    public static void requireTopics(Path path) {
        if (!Files.isDirectory(path.resolve(BROKER))) {
            throw new BadInputException("there is no loratwin data in " + path + "; name its folder with --data");
        }
    }

    /** Returns where the broker of the process that holds a folder listens, or null if it has none yet. */
    static @Nullable String brokerAddress(Path path) {
        try {
            return Files.readString(path.resolve(ADDRESS)).strip();
        } catch (IOException e) {
            return null;
        }
    }

    void announceBroker(String address) {
        try {
            write(ADDRESS, address);
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /** Returns the name under which this folder's process rejoins its groups at once after a crash. */
    public String instanceId() {
        try {
            return Files.readString(path.resolve(INSTANCE)).strip();
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    Path broker() {
        return realPath.resolve(BROKER);
    }

    /** Returns the folder of the state stores, which can always be rebuilt from their changelogs. */
    public Path state() {
        return realPath.resolve(STATE);
    }

    /** Returns a sentence if the disk has less than a reserve left, which counting what was accepted may need. */
    @Nullable
    public String diskProblem() {
        long free = realPath.toFile().getUsableSpace();
        return free >= RESERVE_BYTES
                ? null
                : "the disk of the data folder " + path + " is full: " + (free >> 20) + " MiB are free, and "
                        + (RESERVE_BYTES >> 20) + " MiB are needed";
    }

    /** Copies the topics into a new data folder. */
    public void copyTo(DataFolder target) {
        try (Stream<Path> files = Files.walk(broker())) {
            Files.copy(realPath.resolve(FORMAT), target.realPath.resolve(FORMAT), StandardCopyOption.REPLACE_EXISTING);
            for (Path file : files.toList()) {
                Files.copy(
                        file, target.realPath.resolve(realPath.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the backup in " + target.path + " is incomplete", e);
        }
    }

    /** Deletes the embedded broker's topics and the local state. */
    public void clear() {
        delete(broker());
        delete(state());
    }

    public static void delete(Path tree) {
        try {
            Utils.delete(tree.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot delete " + tree, e);
        }
    }

    @Override
    public void close() {
        try (lock) {
            Files.deleteIfExists(path.resolve(ADDRESS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(realPath);
        }
    }
}
