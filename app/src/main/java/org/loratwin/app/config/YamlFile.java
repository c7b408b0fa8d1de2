package org.loratwin.app.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.twin.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** A YAML file as nodes that know their lines, and the environment that its values may refer to. */
record YamlFile(Path path, Map<String, String> environment) {
    private static final int MAX_BYTES = 1 << 20;

    YamlMapping root() {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        try {
            return new YamlMapping(this, "", 1, new Yaml(options).compose(new StringReader(text(bytes(path)))));
        } catch (IOException e) {
            throw new BadInputException("cannot read " + path + ": " + cause(e), e);
        } catch (MarkedYAMLException e) {
            // The exception's own message quotes the line, which may hold a secret.
            Mark mark = e.getProblemMark();
            String context = e.getContextMark() == null || e.getContextMark().getLine() == mark.getLine()
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            throw error(mark.getLine() + 1, "not valid YAML: " + e.getProblem() + context);
        } catch (YAMLException e) {
            throw new BadInputException(path + ": not valid YAML: " + e.getMessage(), e);
        }
    }

    BadInputException error(int line, String message) {
        return new BadInputException(path + ", line " + line + ": " + message);
    }

    /** Finds a file that this one names. */
    Path sibling(String name) {
        return path.resolveSibling(name);
    }

    static byte[] bytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IOException("it is larger than the limit of 1 MiB");
            }
            return bytes;
        }
    }

    /** Decodes what an editor saves. */
    static String text(byte[] bytes) {
        boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        String text = utf16 ? new String(bytes, StandardCharsets.UTF_16) : Encodings.text(bytes, 0, bytes.length);
        return text.replace("\uFEFF", "").replace('\u00a0', ' ');
    }

    static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
