package org.loratwin.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/** The schemas of all releases. The resource {@code released/N.jsonl} holds those of format version N, one a line. */
public final class ReleasedSchemas {
    private static final List<Schema> ALL = load();

    private ReleasedSchemas() {}

    /** Returns them all, oldest first. */
    public static List<Schema> all() {
        return ALL;
    }

    /** Returns the released forms of a record, oldest first. */
    static List<Schema> of(Schema current) {
        return ALL.stream()
                .filter(old -> old.getFullName().equals(current.getFullName()))
                .toList();
    }

    private static List<Schema> load() {
        List<Schema> schemas = new ArrayList<>();
        for (int version = 1; ; version++) {
            try (InputStream in = ReleasedSchemas.class.getResourceAsStream("released/" + version + ".jsonl")) {
                if (in == null) {
                    return List.copyOf(schemas);
                }
                new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .forEach(line -> schemas.add(new Schema.Parser().parse(line)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
