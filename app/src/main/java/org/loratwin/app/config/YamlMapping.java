package org.loratwin.app.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A mapping in a YAML file. One that is absent is empty. */
final class YamlMapping {
    private final YamlFile file;
    private final String path;
    private final int line;
    private final Map<String, YamlValue> values = new LinkedHashMap<>();

    YamlMapping(YamlFile file, String path, int line, @Nullable Node node) {
        this.file = file;
        this.path = path;
        this.line = line;
        if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(this::add);
        } else if (node != null && !node.getTag().equals(Tag.NULL)) {
            throw error("must hold lines of the form 'key: value'");
        }
    }

    private void add(NodeTuple entry) {
        int keyLine = entry.getKeyNode().getStartMark().getLine() + 1;
        if (!(entry.getKeyNode() instanceof ScalarNode key)) {
            throw file.error(keyLine, "a key must be a word");
        }
        YamlValue earlier =
                values.put(key.getValue(), new YamlValue(file, pathOf(key.getValue()), keyLine, entry.getValueNode()));
        if (earlier != null) {
            throw file.error(keyLine, pathOf(key.getValue()) + " is already set on line " + earlier.line());
        }
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** Refuses any other key. */
    YamlMapping allow(String... keys) {
        return allow(List.of(keys));
    }

    YamlMapping allow(List<String> keys) {
        values.forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw file.error(
                        value.line(), "unknown key '" + pathOf(key) + "'; " + SpellingSuggestion.advice(key, keys));
            }
        });
        return this;
    }

    /** Returns the key's value, unless it is absent or empty. */
    Optional<YamlValue> get(String key) {
        return Optional.ofNullable(values.get(key))
                .filter(value -> !value.node().getTag().equals(Tag.NULL));
    }

    YamlValue require(String key) {
        return get(key).orElseThrow(() -> error("needs the key '" + key + "'"));
    }

    /** Returns which of these keys is set, where exactly one must be. */
    String oneOf(List<String> keys) {
        List<String> set = keys.stream().filter(key -> get(key).isPresent()).toList();
        if (set.size() != 1) {
            throw error("needs exactly one of the keys " + String.join(", ", keys));
        }
        return set.get(0);
    }

    YamlMapping section(String key) {
        return get(key).map(YamlValue::section).orElseGet(() -> new YamlMapping(file, pathOf(key), line, null));
    }

    /** Returns all entries, for a section whose keys the user chooses. */
    Map<String, YamlValue> entries() {
        return Collections.unmodifiableMap(values);
    }

    BadInputException error(String complaint) {
        return file.error(line, (path.isEmpty() ? "the file" : path) + " " + complaint);
    }
}
