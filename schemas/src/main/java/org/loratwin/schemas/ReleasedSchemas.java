package org.loratwin.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * The schemas of all releases. The resource {@code released/N.jsonl} holds those of format version N, one a line, in Avro's
 * parsing canonical form. Few of them are ever needed, so they stay text until then.
 */
public final class ReleasedSchemas {
    private static final List<Version> ALL = load();

    /** One released form of one record. */
    record Version(String canonicalForm) {
        long fingerprint() {
            return SchemaNormalization.fingerprint64(canonicalForm.getBytes(UTF_8));
        }

        Schema parse() {
            return new Schema.Parser().parse(canonicalForm);
        }
    }

    private ReleasedSchemas() {}

    /** Returns them all, oldest first. */
    public static List<Schema> all() {
        return ALL.stream().map(Version::parse).toList();
    }

    /** Returns the released forms of a record, oldest first. */
    static List<Version> of(String fullName) {
        String start = "{\"name\":\"" + fullName + "\"";
        return ALL.stream().filter(old -> old.canonicalForm.startsWith(start)).toList();
    }

    private static List<Version> load() {
        List<Version> versions = new ArrayList<>();
        for (int format = 1; ; format++) {
            try (InputStream in = ReleasedSchemas.class.getResourceAsStream("released/" + format + ".jsonl")) {
                if (in == null) {
                    return List.copyOf(versions);
                }
                new String(in.readAllBytes(), UTF_8).lines().map(Version::new).forEach(versions::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
