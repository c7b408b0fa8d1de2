package org.loratwin.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** What the release of format version 1 printed and stored, as {@code app/src/test/release/record} wrote it down. */
public final class Release {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Release() {}

    /** Checks that an output has every name of the release's, with the same type. It may have more. */
    public static void assertKeepsShape(String name, String output) {
        Set<String> now = Shape.of(output);
        List<String> then = lines("shapes.txt").stream()
                .filter(line -> line.startsWith(name + " "))
                .map(line -> line.substring(name.length() + 1))
                .toList();

        assertThat(then).as("the release's " + name).isNotEmpty();
        assertThat(then.stream().filter(line -> !isKept(line, now)))
                .as("what the release had in '%s', and is now missing or of another type", name)
                .isEmpty();
    }

    /** A null does not show its field's type, so the field only has to be there. */
    private static boolean isKept(String line, Set<String> now) {
        return now.contains(line)
                || (line.endsWith(" null")
                        && now.stream().anyMatch(other -> other.startsWith(line.replaceFirst("null$", ""))));
    }

    /** Returns whether a document has all of an older one's values. It may have more fields. */
    static boolean holds(JsonNode now, JsonNode then) {
        if (then.isObject()) {
            return then.propertyStream().allMatch(field -> holds(now.path(field.getKey()), field.getValue()));
        }
        return then.isArray() && now.isArray() && now.size() == then.size()
                ? IntStream.range(0, then.size()).allMatch(index -> holds(now.get(index), then.get(index)))
                : now.equals(then);
    }

    static List<JsonNode> documents(String text) {
        try {
            return JSON.readerFor(JsonNode.class)
                    .<JsonNode>readValues(JSON.createParser(text))
                    .readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> lines(String resource) {
        try (InputStream in = Release.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Unpacks the release's data folder, as {@code data}, with the events and outputs that belong to it. */
    static void unpack(Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Release.class.getResourceAsStream("data.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip, file);
                }
            }
        }
    }
}
