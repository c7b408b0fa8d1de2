package org.loratwin.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names and types in an output, one a line, without its values. The script that records a release runs this file
 * alone, so it uses nothing of the project.
 */
final class Shape {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern SAMPLE = Pattern.compile("(loratwin_\\w+)(?:\\{(.*)})? \\S+");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"((?:[^\"\\\\]|\\\\.)*)\"");

    private Shape() {}

    /** Prints the shapes of files, each line after its file's name. */
    public static void main(String[] files) throws IOException {
        for (String file : files) {
            Path path = Path.of(file);
            of(Files.readString(path)).forEach(line -> System.out.println(path.getFileName() + " " + line));
        }
    }

    /** Reads JSON documents, or metrics in Prometheus's text form. */
    static Set<String> of(String output) {
        Set<String> lines = new TreeSet<>();
        if (output.startsWith("#")) {
            output.lines().forEach(line -> addMetric(line, lines));
            return lines;
        }
        try {
            JSON.readerFor(JsonNode.class)
                    .<JsonNode>readValues(JSON.createParser(output))
                    .forEachRemaining(document -> add("", document, lines));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lines;
    }

    private static void addMetric(String line, Set<String> lines) {
        Matcher sample = SAMPLE.matcher(line);
        if (line.startsWith("# TYPE ")) {
            lines.add(line.substring("# TYPE ".length()));
        } else if (sample.matches() && sample.group(2) != null) {
            LABEL.matcher(sample.group(2))
                    .results()
                    .forEach(label -> lines.add(sample.group(1) + "{" + label.group() + "}"));
        }
    }

    private static void add(String path, JsonNode node, Set<String> lines) {
        if (node.isObject()) {
            node.forEachEntry((name, value) -> add(path + "." + name, value, lines));
        } else if (node.isArray()) {
            node.forEach(item -> add(path + "[]", item, lines));
        }
        if (!path.isEmpty()) {
            lines.add(path + " " + type(node));
        }
    }

    private static String type(JsonNode node) {
        return node.isIntegralNumber() ? "integer" : node.getNodeType().name().toLowerCase(Locale.ROOT);
    }
}
