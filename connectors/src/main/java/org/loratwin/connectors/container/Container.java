package org.loratwin.connectors.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of file that hold other files or tables, told apart by their first bytes. */
public enum Container {
    TAR("(?s).{257}ustar[\0 ]"),
    /** An archive or an xlsx workbook. */
    ZIP("PK(\3\4|\5\6)"),
    SEVEN_ZIP("7z\u00bc\u00af'\u001c"),
    PARQUET("PAR1[\0-\u001f]"),
    SQL_DUMP(
            "(?s)(\u00ef\u00bb\u00bf)?\\s*+(?=--|SET |COPY |INSERT |CREATE |BEGIN).*?(PostgreSQL database dump|FROM stdin;|INSERT INTO )");

    private static final Map<Pattern, String> UNREAD = Map.of(
            Pattern.compile("\u00d0\u00cf\u0011\u00e0"),
                    "an xls workbook, or one with a password; save it as xlsx or CSV",
            Pattern.compile("(?s)PK\3\4.{26}mimetype"), "an OpenDocument file; save the sheet as xlsx or CSV",
            Pattern.compile("PGDMP"), "a dump in PostgreSQL's custom format; pipe 'pg_restore -f - FILE' into loratwin",
            Pattern.compile("SQLite format 3"), "an SQLite database; export its table of uplinks as CSV",
            Pattern.compile("Rar!\u001a"), "a RAR archive; unpack it and name the folder");

    private final Pattern magic;

    Container(String magic) {
        this.magic = Pattern.compile(magic);
    }

    /** Returns the kind of a file that starts so, or null if it is no container. */
    public static @Nullable Container of(byte[] head) {
        String start = start(head);
        return Arrays.stream(values())
                .filter(kind -> kind.magic.matcher(start).lookingAt())
                .findFirst()
                .orElse(null);
    }

    /** Returns what a file is and what to do with it, if it is a well-known container that cannot be opened; else null. */
    public static @Nullable String unread(byte[] head) {
        String start = start(head);
        return UNREAD.entrySet().stream()
                .filter(kind -> kind.getKey().matcher(start).lookingAt())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private static String start(byte[] head) {
        return new String(head, 0, Math.min(head.length, 8192), ISO_8859_1);
    }

    /**
     * Hands over all that the container holds.
     *
     * @param file the same bytes on disk, or null if they come from a pipe or an archive
     */
    public void open(InputStream bytes, @Nullable Path file, ExpansionLimit limit, ContainerListener contents)
            throws IOException {
        switch (this) {
            case TAR -> Archives.readTar(bytes, limit, contents);
            case SQL_DUMP -> new SqlDump(bytes).read(contents);
            case ZIP, SEVEN_ZIP, PARQUET -> {
                // These keep their index at the end.
                Path copy = file != null ? file : Files.createTempFile("loratwin-", ".container");
                try {
                    if (file == null) {
                        try (OutputStream out = Files.newOutputStream(copy)) {
                            bytes.transferTo(out);
                        }
                    }
                    openIndexed(copy, limit, contents);
                } finally {
                    if (file == null) {
                        Files.delete(copy);
                    }
                }
            }
        }
    }

    private void openIndexed(Path file, ExpansionLimit limit, ContainerListener contents) throws IOException {
        if (this == PARQUET) {
            ParquetTable.read(file, limit, contents);
        } else if (this == ZIP) {
            Archives.readZip(file, limit, contents);
        } else {
            Archives.readSevenZip(file, limit, contents);
        }
    }
}
