package org.loratwin.connectors.recording;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.table.DelimitedText;
import org.loratwin.connectors.table.FrameTable;
import org.loratwin.connectors.table.NoTableException;
import org.loratwin.connectors.table.Row;
import org.loratwin.connectors.table.RowSource;
import org.loratwin.connectors.table.TableSettings;

/** Reads a file that is text: as events, as a table or as a log, whichever its start shows. */
final class TextReader implements AutoCloseable {
    private static final int OBJECTS_JUDGED = 50;

    private final TableSettings settings;
    private final JsonReader json;
    private final TableAction tables;

    interface TableAction {
        void read(FrameTable table, FileSummary listener) throws IOException;
    }

    private interface Opener {
        FrameTable open(InputStream in) throws IOException;
    }

    TextReader(TableSettings settings, TableAction tables) {
        this.settings = settings;
        this.tables = tables;
        json = new JsonReader(settings.finder());
    }

    /**
     * Reads the file and returns null, or returns what it is if it is no recording.
     *
     * @param startsAsJson whether it starts with an object or an array of them
     */
    @Nullable
    String read(String name, FileContent content, boolean startsAsJson, FileSummary listener) throws IOException {
        String found = "text, not " + RecordingReader.FORMATS;
        DelimitedText layout = startsAsJson ? null : DelimitedText.of(content.head(), settings);
        if (layout != null) {
            Opener delimited = in -> layout.table(name, in, settings);
            try {
                // A line of a log can look like headings by chance.
                FrameTable trial = trial(delimited, content);
                if (trial.plainlyFrames() || !holdsEventLines(content)) {
                    return readTable(content.whole() ? in -> trial : delimited, content, listener);
                }
            } catch (NoTableException e) {
                found = String.valueOf(e.getMessage());
            }
        }
        if (!startsAsJson && !FileFormat.isPlainJson(content.head())) {
            json.readLog(content, listener);
            return listener.foundNothing() ? found : null;
        }
        Opener rows = in -> FrameTable.withHeadings(
                name,
                List.of(""),
                JsonReader.rows(in, content.whole() ? content.head().length : Integer.MAX_VALUE - 1),
                settings);
        if (holdsRows(rows, content)) {
            return readTable(rows, content, listener);
        }
        json.readEvents(content, listener);
        return listener.foreignJson();
    }

    private static FrameTable trial(Opener opener, FileContent content) throws IOException {
        return opener.open(new ByteArrayInputStream(content.head()));
    }

    private @Nullable String readTable(Opener opener, FileContent content, FileSummary listener) throws IOException {
        try {
            tables.read(opener.open(content.stream()), listener);
            return null;
        } catch (NoTableException e) {
            return e.getMessage();
        }
    }

    private boolean holdsEventLines(FileContent content) {
        return Encodings.text(content.head(), 0, content.head().length).lines().anyMatch(settings.finder()::holdsEvent);
    }

    /** Returns whether JSON objects are a table's rows, and none of the first is a server's event. */
    private boolean holdsRows(Opener rows, FileContent content) throws IOException {
        RowSource objects = JsonReader.rows(new ByteArrayInputStream(content.head()), content.head().length);
        for (int i = 0; i < OBJECTS_JUDGED; i++) {
            Row object = objects.next();
            if (object == null) {
                break;
            }
            if (object.defect() == null && settings.finder().holdsEvent(object.text())) {
                return false;
            }
        }
        try {
            return trial(rows, content).plainlyFrames();
        } catch (NoTableException e) {
            return false;
        }
    }

    @Override
    public void close() {
        json.close();
    }
}
