package org.loratwin.connectors.recording;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.container.Compression;
import org.loratwin.connectors.container.Container;
import org.loratwin.connectors.container.ContainerListener;
import org.loratwin.connectors.container.ExpansionLimit;
import org.loratwin.connectors.container.UnpackedStream;
import org.loratwin.connectors.table.FrameTable;
import org.loratwin.connectors.table.NoTableException;
import org.loratwin.connectors.table.TableReader;
import org.loratwin.connectors.table.TableSettings;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.warning.Warning;

/** Reads each file of a recording, and each file and table inside it, with the reader that its content calls for. */
final class RecordingReader implements AutoCloseable {
    static final String FORMATS = "events of a network server, or a table with device and counter columns";

    private static final int FILES_NAMED = 3;

    /** A workbook in a ZIP archive in a tar archive has three. */
    private static final int MAX_CONTAINERS = 4;

    private final ReadSettings settings;
    private final TableSettings tableSettings;
    private final TimestampRepair timeline;
    private final Consumer<Reject> rejects;
    private final Consumer<Warning> warnings;
    private final TextReader text;
    private final ProtobufReader protobuf;
    private final TableReader tables;
    private final Set<String> notes = new LinkedHashSet<>();

    /** What the files without an uplink held, by file. */
    private final Map<String, String> barren = new LinkedHashMap<>();

    private final List<String> skipped = new ArrayList<>();
    private long rejected;
    private long tablesWaiting;

    /**
     * A file on disk, or one inside an archive.
     *
     * @param path null unless it is a regular file on disk
     * @param named whether the user named it
     * @param depth how many containers it is in
     */
    private record Origin(String name, @Nullable Path path, boolean named, int depth, ExpansionLimit limit) {}

    RecordingReader(
            ReadSettings settings, TimestampRepair timeline, Consumer<Reject> rejects, Consumer<Warning> warnings) {
        this.settings = settings;
        this.timeline = timeline;
        this.rejects = rejects;
        this.warnings = warnings;
        tableSettings = settings.forTables();
        tables = new TableReader(tableSettings);
        text = new TextReader(tableSettings, this::read);
        protobuf = new ProtobufReader(tableSettings.finder().decoder());
    }

    void readAll(List<InputFile> files, LongConsumer bytesRead) {
        for (InputFile file : files) {
            AtomicLong done = new AtomicLong();
            ExpansionLimit limit = new ExpansionLimit(file.name(), () -> Math.max(file.bytes(), done.get()));
            try (InputStream in = file.open(bytesRead.andThen(done::addAndGet))) {
                probe(file);
                read(
                        new Origin(file.name(), file.bytes() < 0 ? null : file.path(), file.named(), 0, limit),
                        in,
                        () -> Optional.empty());
            } catch (IOException e) {
                throw InputFile.unreadable(file.name(), e);
            }
        }
        try {
            tables.finish();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read a temporary file", e);
        }
    }

    private static void probe(InputFile file) throws IOException {
        if (file.bytes() < 0) {
            return;
        }
        try (InputStream in = Files.newInputStream(file.path())) {
            Compression compression = Compression.of(in.readNBytes(Compression.MAGIC_BYTES));
            if (compression != null) {
                compression.probe(file.path(), new ExpansionLimit(file.name(), file::bytes));
            }
        }
    }

    private FileSummary summary(String name) {
        return new FileSummary(name, timeline::add, rejects.andThen(reject -> rejected++), notes::add, warnings);
    }

    private void read(Origin origin, InputStream in, Supplier<Optional<String>> outerDamage) throws IOException {
        FileSummary tally = summary(origin.name);
        long before = timeline.size() + tablesWaiting;
        try (FileContent content = new FileContent(in, settings.encoding(), origin.limit)) {
            Members members = new Members(origin);
            String foreign = read(origin, content, tally, members);
            String damage = outerDamage
                    .get()
                    .or(() -> Optional.ofNullable(content.damage()))
                    .orElse(members.damage);
            if (damage != null) {
                tally.reject(
                        0,
                        damage + (timeline.size() + tablesWaiting > before ? "; what came before is counted" : ""),
                        "");
            }
            if (timeline.size() + tablesWaiting == before
                    && (damage != null || foreign != null || members.count == 0)) {
                noUplink(origin.name, origin.named, damage != null ? null : foreign, tally);
            }
        }
        if (tally.countersAllZero()) {
            notes.add("Every frame counter in " + origin.name
                    + " is 0 or absent; if it was exported with a field mask, add f_cnt to the mask.");
        }
    }

    /** {@code foreign} says what the file is, if it is no recording at all. */
    private void noUplink(String name, boolean named, @Nullable String foreign, FileSummary tally) {
        if (foreign != null && named) {
            throw new BadInputException("no uplink in " + name + ": found " + foreign);
        }
        if (barren.size() < FILES_NAMED) {
            barren.put(name, foreign != null ? foreign : tally.found());
        }
        if (foreign != null) {
            skipped.add(name + (foreign.endsWith(FORMATS) ? "" : " (" + foreign + ")"));
        } else if (named && !tally.hasEvents()) {
            notes.add("No uplink in " + name + ": found " + tally.found() + ".");
        }
    }

    /** Reads the file and returns null, or returns what it is if it is no recording. */
    private @Nullable String read(Origin origin, FileContent content, FileSummary listener, Members members)
            throws IOException {
        String unread = Container.unread(content.head());
        Container container = content.container();
        if (unread != null || (container != null && origin.depth == MAX_CONTAINERS)) {
            return Objects.requireNonNullElse(
                    unread, "archives inside archives, deeper than the limit of " + MAX_CONTAINERS);
        }
        if (container != null) {
            container.open(content.stream(), content.compressed() ? null : origin.path, origin.limit, members);
            boolean noRows = container == Container.SQL_DUMP && members.count == 0;
            return noRows && members.foreign() == null ? "SQL with no rows of a table of uplinks" : members.foreign();
        }
        FileFormat format = FileFormat.of(content.head(), content.whole());
        switch (format) {
            case EMPTY -> {}
            case PROTOBUF -> protobuf.read(content, listener);
            case ENCODED_PROTOBUF -> protobuf.readEncoded(content, listener);
            case BINARY -> {
                return "binary data, not " + FORMATS;
            }
            case JSON, TEXT -> {
                String foreign = text.read(origin.name, content, format == FileFormat.JSON, listener);
                if (foreign == null && !content.startsAsUtf8()) {
                    notes.add(
                            "Text that is not UTF-8 was read as windows-1252; if names look wrong, give their code page with --encoding.");
                }
                return foreign;
            }
        }
        return null;
    }

    private void read(FrameTable table, FileSummary listener) throws IOException {
        tablesWaiting += tables.read(table, listener) ? 0 : 1;
    }

    /** Reads what one container holds. */
    private final class Members implements ContainerListener {
        private final Origin origin;
        private final List<String> otherTables = new ArrayList<>();
        private int count;
        private @Nullable String damage;

        Members(Origin origin) {
            this.origin = origin;
        }

        @Override
        public void file(String name, UnpackedStream bytes) throws IOException {
            count++;
            read(
                    new Origin(origin.name + File.separator + name, null, false, origin.depth + 1, origin.limit),
                    bytes,
                    () -> Optional.ofNullable(bytes.damage()));
        }

        @Override
        public void table(String part, boolean oneOfMany, TableOpener opener) throws IOException {
            String name = part.isEmpty() ? origin.name : origin.name + ", " + part;
            String found = "a table that lists no frames";
            try {
                FrameTable table = opener.open(name, tableSettings);
                if (!oneOfMany || table.plainlyFrames()) {
                    count++;
                    FileSummary tally = summary(name);
                    read(table, tally);
                    if (tally.uplinks() == 0) {
                        noUplink(name, false, null, tally);
                    } else if (oneOfMany) {
                        notes.add("Read " + name + ".");
                    }
                    return;
                }
            } catch (NoTableException e) {
                found = String.valueOf(e.getMessage());
            }
            otherTables.add(part.isEmpty() ? found : "in " + part + " " + found);
        }

        @Override
        public void damaged(String reason) {
            damage = damage == null ? reason : damage;
        }

        /** Returns what the container held, if that was only tables of other things; else null. */
        @Nullable
        String foreign() {
            return count > 0 || otherTables.isEmpty()
                    ? null
                    : otherTables.stream().limit(FILES_NAMED).collect(Collectors.joining("; and "));
        }
    }

    long rejected() {
        return rejected;
    }

    /** Returns the notes, or throws if there was no uplink in any file. */
    List<String> finish(List<Path> inputs) {
        if (timeline.size() == 0) {
            if (barren.isEmpty()) {
                throw new BadInputException("no uplink in "
                        + inputs.stream().map(Path::toString).collect(Collectors.joining(", ")) + ": found no files");
            }
            throw new BadInputException("no uplink in "
                    + barren.entrySet().stream()
                            .map(file -> file.getKey() + ": found " + file.getValue())
                            .collect(Collectors.joining("; nor in ")));
        }
        if (!skipped.isEmpty()) {
            notes.add("Skipped " + NumberText.count(skipped.size(), "file") + " with no events: "
                    + skipped.stream().limit(FILES_NAMED).collect(Collectors.joining(", "))
                    + (skipped.size() > FILES_NAMED ? " and others." : "."));
        }
        return new ArrayList<>(notes);
    }

    @Override
    public void close() {
        text.close();
        try {
            tables.close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot delete a temporary file", e);
        }
    }
}
