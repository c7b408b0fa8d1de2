package org.loratwin.connectors.recording;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;
import org.loratwin.twin.warning.WarningSet;

/**
 * The uplinks of some files, by time and then by counter, in the same order on every pass. A large recording waits in
 * a temporary file, so the heap holds only a fixed amount and each device's names.
 */
public final class Recording implements Iterable<Uplink>, AutoCloseable {
    private static final int RUN_BYTES = 64 << 20;

    private final TimestampRepair timeline;
    private final UplinkSorter uplinks;
    private final List<String> notes;
    private final List<Warning> warnings;
    private final long rejected;

    private Recording(
            TimestampRepair timeline, UplinkSorter uplinks, List<String> notes, List<Warning> warnings, long rejected) {
        this.timeline = timeline;
        this.uplinks = uplinks;
        this.notes = List.copyOf(notes);
        this.warnings = List.copyOf(warnings);
        this.rejected = rejected;
    }

    /** Hears how far the reading has come. */
    public interface Listener {
        /** {@code total} is -1 where an input is a pipe. */
        void bytesRead(long done, long total);
    }

    /** Reads with no progress shown. */
    public static Recording read(List<Path> inputs, ReadSettings settings, Consumer<Reject> rejects) {
        return read(inputs, settings, rejects, (done, total) -> {});
    }

    /**
     * Reads files, folders, and standard input for "-". Rejects arrive on the calling thread, in the order of reading.
     *
     * @throws BadInputException if an input cannot be read or is ambiguous, or there is no uplink
     */
    public static Recording read(
            List<Path> inputs, ReadSettings settings, Consumer<Reject> rejects, Listener listener) {
        return read(inputs, settings, rejects, listener, (int)
                Math.min(RUN_BYTES, Runtime.getRuntime().maxMemory() / 8));
    }

    static Recording read(
            List<Path> inputs, ReadSettings settings, Consumer<Reject> rejects, Listener listener, int runBytes) {
        List<InputFile> files = InputFile.list(inputs);
        long total = files.stream().anyMatch(file -> file.bytes() < 0)
                ? -1
                : files.stream().mapToLong(InputFile::bytes).sum();
        AtomicLong done = new AtomicLong();
        TimestampRepair timeline = new TimestampRepair(settings.latestMs(), runBytes);
        WarningSet warnings = new WarningSet();
        try (RecordingReader reader = new RecordingReader(settings, timeline, rejects, warnings::add)) {
            reader.readAll(files, bytes -> listener.bytesRead(done.addAndGet(bytes), total));
            List<String> notes = reader.finish(inputs);
            UplinkSorter uplinks = timeline.finish(notes::add, warnings::add);
            return new Recording(timeline, uplinks, notes, warnings.list(), reader.rejected());
        } catch (RuntimeException e) {
            timeline.close();
            throw e;
        }
    }

    /** Returns the number of uplinks, duplicates included. */
    public long size() {
        return uplinks.size();
    }

    public long rejected() {
        return rejected;
    }

    /** Returns sentences for the user on how the files were read, such as which columns were taken. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the reasons to doubt the counts that showed while the files were read. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public Iterator<Uplink> iterator() {
        return uplinks.pass();
    }

    @Override
    public void close() {
        timeline.close();
    }
}
