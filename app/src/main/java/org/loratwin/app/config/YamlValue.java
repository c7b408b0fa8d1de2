package org.loratwin.app.config;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loratwin.app.cli.DurationConverter;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.twin.BadInputException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import picocli.CommandLine.TypeConversionException;

/**
 * One value in a YAML file. Its text may refer to {@code ${VARIABLE}} and {@code ${file:PATH}}; a message quotes it only
 * as it is written.
 *
 * @param path its key, after those of the sections around it
 */
record YamlValue(YamlFile file, String path, int line, Node node) {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(file:)?([^}]+)}");
    private static final Map<String, Boolean> FLAGS =
            Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

    BadInputException error(String complaint) {
        return file.error(line, path + " " + complaint);
    }

    BadInputException mustBe(String allowed) {
        return error("must be " + allowed + ", not " + EventLimits.quote(written()));
    }

    private String written() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw error("must be a single value, not a list or a section");
    }

    String text() {
        return REFERENCE.matcher(written()).replaceAll(reference -> Matcher.quoteReplacement(lookUp(reference)));
    }

    private String lookUp(MatchResult reference) {
        String name = reference.group(2);
        String found = reference.group(1) == null
                ? file.environment().get(name)
                : YamlFile.text(read(name)).strip();
        if (found == null || found.isEmpty()) {
            throw error(
                    reference.group(1) == null
                            ? "needs the environment variable " + name + ", which is not set"
                            : "needs the file " + name + ", which is empty");
        }
        return found;
    }

    /** Returns text that the file itself must not hold. */
    String secret() {
        if (!REFERENCE.matcher(written()).find()) {
            throw error(
                    "is a secret, so it must come from the environment or a file: write ${VARIABLE} or ${file:PATH}");
        }
        return text();
    }

    String matching(String pattern, String allowed) {
        String text = text();
        if (!text.matches(pattern)) {
            throw mustBe(allowed);
        }
        return text;
    }

    /** Returns a path, which counts from the folder of the YAML file. */
    Path location() {
        return locate(text());
    }

    private Path locate(String name) {
        try {
            return file.sibling(name);
        } catch (InvalidPathException e) {
            throw mustBe("a path");
        }
    }

    /** Returns the content of the file that this names. */
    byte[] content() {
        return read(text());
    }

    private byte[] read(String name) {
        try {
            return YamlFile.bytes(locate(name));
        } catch (IOException e) {
            throw error("names " + locate(name) + ", which cannot be read: " + YamlFile.cause(e));
        }
    }

    int integer(int least, int most) {
        String text = text();
        double number = text.matches("0[xX]\\p{XDigit}{1,7}") ? Integer.decode(text) : FieldValues.number(text);
        if (!(number >= least && number <= most && number == Math.rint(number))) {
            throw mustBe("a whole number from " + least + " to " + most);
        }
        return (int) number;
    }

    double number(DoublePredicate test, String allowed) {
        double number = FieldValues.number(text());
        if (!Double.isFinite(number) || !test.test(number)) {
            throw mustBe("a number " + allowed);
        }
        return number;
    }

    boolean flag() {
        Boolean flag = FLAGS.get(text().toLowerCase(Locale.ROOT));
        if (flag == null) {
            throw mustBe("true or false");
        }
        return flag;
    }

    Duration duration() {
        try {
            return new DurationConverter().convert(text());
        } catch (TypeConversionException e) {
            throw mustBe("a duration such as 30s, 10m, 2h or 7d");
        }
    }

    /** Returns the constant of that name, in any letter case and with hyphens for underscores. */
    <E extends Enum<E>> E choice(Class<E> kind) {
        List<String> names = Arrays.stream(kind.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        int index = names.indexOf(text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw mustBe("one of " + String.join(", ", names));
        }
        return kind.getEnumConstants()[index];
    }

    YamlMapping section() {
        return new YamlMapping(file, path, line, node);
    }

    /** Returns the items of a list; a single value is a list of one. */
    List<YamlValue> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream()
                        .map(item ->
                                new YamlValue(file, path, item.getStartMark().getLine() + 1, item))
                        .toList()
                : List.of(this);
    }
}
