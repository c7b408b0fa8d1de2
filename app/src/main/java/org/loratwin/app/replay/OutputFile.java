package org.loratwin.app.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.loratwin.twin.BadInputException;

/** A file that a flag asks for. */
record OutputFile(String flag, Path path) {
    /** Writes a file's text. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses, before any work is done, a file that cannot be written or is one of the others. */
    void check(List<Path> others) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw refusal("it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw refusal("its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw refusal("permission denied");
        }
        if (others.stream().anyMatch(this::sameAs)) {
            throw refusal("this command also reads or writes it");
        }
    }

    private boolean sameAs(Path other) {
        try {
            return (Files.exists(path) && Files.exists(other))
                    ? Files.isSameFile(path, other)
                    : path.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void write(Content content) {
        // Unlike Files.newBufferedWriter, this does not give up at a name with half a surrogate pair.
        try (Writer out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(path), UTF_8))) {
            content.writeTo(out);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private BadInputException refusal(String reason) {
        return new BadInputException(flag + ": cannot write " + path + ": " + reason);
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(flag + ": cannot write " + path, cause);
    }
}
