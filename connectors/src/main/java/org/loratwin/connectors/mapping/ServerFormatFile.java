package org.loratwin.connectors.mapping;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.twin.BadInputException;

/** Reads and checks a YAML file of servers' entries. */
final class ServerFormatFile {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("has", "skip", "uplink-if", "no-port-is-zero"),
                    Arrays.stream(MappedField.values()).map(MappedField::key))
            .toList();

    private final String file;
    private final String server;
    private final JsonNode entry;

    private ServerFormatFile(String file, String server, JsonNode entry) {
        this.file = file;
        this.server = server;
        this.entry = entry;
    }

    /** Throws {@link BadInputException} with the place of a mistake. */
    static List<ServerFormat> parse(String file, String yaml) {
        JsonNode root;
        try {
            root = YAMLMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build()
                    .readTree(yaml);
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadInputException(
                    file + line + ": not valid YAML: "
                            + e.getOriginalMessage().lines().findFirst().orElse(""),
                    e);
        }
        if (!root.isObject() || root.isEmpty()) {
            throw new BadInputException(
                    file + ": must name at least one server, with its fields indented below the name");
        }
        return root.properties().stream()
                .map(named -> new ServerFormatFile(file, named.getKey(), named.getValue()).format())
                .toList();
    }

    private ServerFormat format() {
        if (!server.matches("[a-z0-9][a-z0-9-]{0,39}")) {
            throw error("must be named with up to 40 lower-case letters, digits or hyphens");
        }
        entry.fieldNames().forEachRemaining(key -> {
            if (!KEYS.contains(key)) {
                throw error(
                        "has the unknown key " + EventLimits.quote(key) + "; the keys are " + String.join(", ", KEYS));
            }
        });
        Map<MappedField, FieldPath> fields = new EnumMap<>(MappedField.class);
        for (MappedField field : MappedField.values()) {
            if (entry.has(field.key())) {
                fields.put(field, path(field.key(), entry.get(field.key())));
            }
        }
        List<MappedField> needed = fields.containsKey(MappedField.FRAME)
                ? List.of(MappedField.FRAME)
                : List.of(MappedField.DEVICE, MappedField.COUNTER);
        if (!fields.keySet().containsAll(needed)) {
            throw error("needs the keys 'device' and 'counter', or 'frame'");
        }
        List<FieldPath> marks = paths("has");
        return new ServerFormat(
                server,
                marks.isEmpty() ? needed.stream().map(fields::get).toList() : marks,
                paths("skip"),
                conditions(),
                entry.path("no-port-is-zero").asBoolean(),
                fields);
    }

    private Map<FieldPath, List<String>> conditions() {
        JsonNode all = entry.path("uplink-if");
        if (!all.isMissingNode() && !all.isObject()) {
            throw error("must give 'uplink-if' as fields with their values, such as {type: uplink}");
        }
        Map<FieldPath, List<String>> conditions = new LinkedHashMap<>();
        all.properties()
                .forEach(condition -> conditions.put(
                        FieldPath.of(condition.getKey()),
                        List.of(alternatives(condition.getValue()).split("\\|", -1))));
        return conditions;
    }

    private List<FieldPath> paths(String key) {
        JsonNode value = entry.path(key);
        return (value.isValueNode() ? Stream.of(value) : value.valueStream())
                .map(item -> path(key, item))
                .toList();
    }

    private FieldPath path(String key, JsonNode value) {
        FieldPath path = FieldPath.of(alternatives(value));
        if (path.alternatives().stream().anyMatch(keys -> keys.contains(""))) {
            throw error("must give '" + key + "' as a field's path, such as meta.device");
        }
        return path;
    }

    /** A list means the same as its items joined by bars. */
    private static String alternatives(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining("|"))
                : value.asText("");
    }

    private BadInputException error(String complaint) {
        return new BadInputException(file + ": the server " + EventLimits.quote(server) + " " + complaint);
    }
}
