package org.loratwin.app.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Progress;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.radio.Region;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The inputs of a command that reads recordings. */
public final class RecordingOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Recordings: events of a network server, logs, CSV, xlsx, Parquet or a PostgreSQL dump; also compressed or in an archive. A folder is read whole, and - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--region",
            paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}. Default: each event's own, else EU868.")
    private @Nullable Region region;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ROLE=HEADING",
            description =
                    "A table's columns by heading or number, where the guess is wrong: device=Node,time=Seen,counter=4.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "How a table spells 03/04/24, where it does not show: dmy, mdy or ymd.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            converter = ZoneConverter.class,
            description = "The zone of a table's times that name none, such as Europe/Paris. Default: UTC.")
    private ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = EncodingConverter.class,
            description = "The code page of files that are not Unicode, such as cp1251 or gbk. Default: windows-1252.")
    private @Nullable Charset encoding;

    @Option(
            names = "--formats",
            paramLabel = "FILE",
            description = "A YAML file that says where the events of a further network server keep their fields.")
    private @Nullable Path formats;

    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Returns the region that the user gave, if any. */
    public @Nullable Region region() {
        return region;
    }

    /** Reads the inputs, with a progress bar on a terminal. The caller closes the recording. */
    public Recording open(Consumer<Reject> rejects) {
        ReadSettings settings = new ReadSettings(
                region,
                columns,
                dateOrder,
                zone,
                encoding,
                System.currentTimeMillis(),
                formats == null ? ServerFormats.BUILT_IN : ServerFormats.extendedBy(formats));
        try (Bar bar = new Bar()) {
            return Recording.read(files, settings, rejects, bar);
        }
    }

    private static final class Bar implements Recording.Listener, AutoCloseable {
        private @Nullable Progress progress;

        @Override
        public void bytesRead(long done, long total) {
            if (progress == null) {
                progress = new Progress("Reading (kB)", total < 0 ? -1 : total / 1000);
            }
            progress.stepTo(done / 1000);
        }

        @Override
        public void close() {
            if (progress != null) {
                progress.close();
            }
        }
    }

    static final class EncodingConverter implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String text) {
            try {
                return Charset.forName(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(
                        "'" + text + "' is no encoding; write one such as cp1251, gbk or shift_jis");
            }
        }
    }

    static final class ZoneConverter implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            try {
                return ZoneId.of(text).normalized();
            } catch (DateTimeException e) {
                throw new TypeConversionException(
                        "'" + text + "' is no time zone; write one such as Europe/Paris or +02:00");
            }
        }
    }
}
