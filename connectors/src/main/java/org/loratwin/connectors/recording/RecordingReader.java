package org.loratwin.connectors.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.table.AmbiguousDatesException;
import org.loratwin.connectors.table.NoTableException;
import org.loratwin.connectors.table.TableReader;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.warning.Warning;

/** Reads each file of a recording with the reader that its content calls for. */
final class RecordingReader implements AutoCloseable {
    private static final int FILES_NAMED = 3;
    private static final String FORMATS =
            "events of ChirpStack, The Things Stack or Helium, or a table with device and counter columns";

    private final ReadSettings settings;
    private final TimestampRepair timeline;
    private final Consumer<Reject> rejects;
    private final JsonReader json;
    private final ProtobufReader protobuf;
    private final Consumer<Warning> warnings;
    private final Set<String> notes = new LinkedHashSet<>();
    /** What the files without an uplink held, by file. */
    private final Map<String, String> barren = new LinkedHashMap<>();

    private final List<String> skipped = new ArrayList<>();
    private long rejected;

    /** What the tables read so far have shown. */
    private @Nullable DateOrder dateOrder;

    RecordingReader(
            ReadSettings settings, TimestampRepair timeline, Consumer<Reject> rejects, Consumer<Warning> warnings) {
        this.settings = settings;
        this.timeline = timeline;
        this.rejects = rejects;
        this.warnings = warnings;
        EventDecoder decoder = new EventDecoder(settings.region(), settings.latestMs());
        json = new JsonReader(decoder);
        protobuf = new ProtobufReader(decoder);
    }

    /** Reads the files. A table with ambiguous dates waits for the others, one of which may settle them. */
    void readAll(List<InputFile> files, LongConsumer bytesRead) {
        List<InputFile> waiting = new ArrayList<>();
        try {
            for (InputFile file : files) {
                if (file.bytes() < 0) {
                    read(file, bytesRead);
                } else if (!tryToRead(file, bytesRead)) {
                    waiting.add(file);
                }
            }
            waiting.forEach(file -> read(file, bytes -> {}));
        } catch (AmbiguousDatesException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private boolean tryToRead(InputFile file, LongConsumer bytesRead) {
        try {
            read(file, bytesRead);
            return true;
        } catch (AmbiguousDatesException e) {
            return false;
        }
    }

    private void read(InputFile file, LongConsumer bytesRead) {
        FileSummary tally = new FileSummary(file.name(), timeline::add, rejects, notes::add, warnings);
        String foreign;
        try (InputStream in = file.open(bytesRead)) {
            FileContent content = new FileContent(in, settings.encoding());
            foreign = read(file, content, tally);
            if (foreign == null && !content.startsAsUtf8() && !ProtobufReader.recognises(content.head())) {
                notes.add(
                        "Text that is not UTF-8 was read as windows-1252; if names look wrong, give their code page with --encoding.");
            }
            String damage = content.damage();
            if (damage != null) {
                tally.reject(0, damage + "; what came before is counted", "");
                foreign = null;
            }
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
        rejected += tally.rejects();
        if (foreign != null && file.named()) {
            throw new BadInputException("no uplink in " + file.name() + ": found " + foreign);
        }
        if (tally.uplinks() == 0 && barren.size() < FILES_NAMED) {
            barren.put(file.name(), foreign != null ? foreign : tally.found());
        }
        if (foreign != null) {
            skipped.add(file.name() + (foreign.endsWith(FORMATS) ? "" : " (" + foreign + ")"));
        } else if (file.named() && !tally.hasEvents()) {
            notes.add("No uplink in " + file.name() + ": found " + tally.found() + ".");
        }
        if (tally.countersAllZero()) {
            notes.add("Every frame counter in " + file.name()
                    + " is 0 or absent; if it was exported with a field mask, add f_cnt to the mask.");
        }
    }

    /** Reads the file and returns null, or returns what it is if it is no recording. */
    private @Nullable String read(InputFile file, FileContent content, ReadListener findings) throws IOException {
        if (content.startsWith('P', 'K', 3, 4) || content.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            return "a workbook or ZIP archive; save the sheet as CSV, or unpack the archive";
        }
        if (content.head().length > 262
                && new String(content.head(), 257, 5, StandardCharsets.ISO_8859_1).equals("ustar")) {
            return "a tar archive; unpack it and name the folder";
        }
        switch (FileFormat.of(content.head())) {
            case EMPTY -> {}
            case JSON -> json.read(content, findings);
            case PROTOBUF -> protobuf.read(content, findings);
            case ENCODED_PROTOBUF -> protobuf.readEncoded(content, findings);
            case BINARY -> {
                return "binary data, not " + FORMATS;
            }
            case TEXT -> {
                return text(file, content, findings);
            }
        }
        return null;
    }

    private @Nullable String text(InputFile file, FileContent content, ReadListener findings) throws IOException {
        String found = "text, not " + FORMATS;
        try {
            TableReader table = TableReader.of(file.name(), content.head(), content.whole(), settings.forTables());
            if (table != null) {
                DateOrder shown = table.read(content.stream(), dateOrder, findings);
                dateOrder = shown != null ? shown : dateOrder;
                return null;
            }
        } catch (NoTableException e) {
            found = e.getMessage();
        }
        if (!FileFormat.holdsJson(content.head())) {
            return found;
        }
        json.read(content, findings);
        return null;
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
        json.close();
    }
}
