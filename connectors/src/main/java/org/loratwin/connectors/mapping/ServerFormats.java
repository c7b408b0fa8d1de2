package org.loratwin.connectors.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.Event;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.radio.Region;

/** The table of servers whose events are read by mapping their fields: a user's entries first, then those built in. */
public final class ServerFormats {
    public static final ServerFormats BUILT_IN = new ServerFormats(List.of());

    private static final int MAX_FILE_BYTES = 1 << 20;

    private final List<ServerFormat> added;

    /** Loaded at first use, which a recording of ChirpStack or The Things Stack never makes. */
    private static final class Shipped {
        static final List<ServerFormat> FORMATS = load();

        private static List<ServerFormat> load() {
            try (InputStream in = requireNonNull(ServerFormats.class.getResourceAsStream("servers.yaml"))) {
                return ServerFormatFile.parse("servers.yaml", new String(in.readAllBytes(), UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private ServerFormats(List<ServerFormat> added) {
        this.added = added;
    }

    /** Returns the table with a user's file added. Throws {@link BadInputException} if the file has a mistake. */
    public static ServerFormats extendedBy(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw new IOException("it is larger than the limit of 1 MiB");
            }
            return new ServerFormats(ServerFormatFile.parse(file.toString(), Encodings.text(bytes, 0, bytes.length)));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read " + file + ": " + (e instanceof NoSuchFileException ? "no such file" : e.getMessage()),
                    e);
        }
    }

    public boolean extended() {
        return !added.isEmpty();
    }

    /** Returns the servers' names, each once. */
    public List<String> names() {
        return Stream.concat(Shipped.FORMATS.stream(), added.stream())
                .map(ServerFormat::name)
                .distinct()
                .toList();
    }

    /** Returns the event by a user's entry, or null if none fits. Throws {@link BadEventException} for a bad uplink. */
    public @Nullable Event decodeAdded(JsonNode event, @Nullable Region region, long latestMs) {
        return decode(added, event, region, latestMs);
    }

    /** Does the same by the entries that are built in. */
    public @Nullable Event decodeBuiltIn(JsonNode event, @Nullable Region region, long latestMs) {
        return decode(Shipped.FORMATS, event, region, latestMs);
    }

    private static @Nullable Event decode(
            List<ServerFormat> formats, JsonNode event, @Nullable Region region, long latestMs) {
        for (ServerFormat format : formats) {
            Event decoded = format.decode(event, region, latestMs);
            if (decoded != null) {
                return decoded;
            }
        }
        return null;
    }
}
