package org.loratwin.connectors.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.FieldValues;

/**
 * Where a value lies in an event: keys joined by dots, with alternatives joined by bars, as in {@code meta.time|ts}.
 * Letter case, underscores and hyphens in a key do not matter, since servers and collectors respell them.
 */
public record FieldPath(List<List<String>> alternatives) {
    static final FieldPath NOWHERE = new FieldPath(List.of());

    public static FieldPath of(String text) {
        return new FieldPath(Arrays.stream(text.split("\\|", -1))
                .map(path -> List.of(path.strip().split("\\.", -1)))
                .toList());
    }

    /** Returns whether any alternative leads to a value other than null. */
    public boolean isIn(JsonNode event) {
        for (List<String> keys : alternatives) {
            if (follow(keys, event) != null) {
                return true;
            }
        }
        return false;
    }

    /** Returns the value of each alternative that has one. */
    List<JsonNode> all(JsonNode event) {
        List<JsonNode> values = new ArrayList<>(1);
        for (List<String> keys : alternatives) {
            JsonNode value = follow(keys, event);
            if (value != null) {
                values.add(value);
            }
        }
        return values;
    }

    /** Returns the first string or number that is not empty, or "". */
    String text(JsonNode event) {
        for (List<String> keys : alternatives) {
            JsonNode value = follow(keys, event);
            if (value != null && !value.asText().isEmpty()) {
                return value.asText();
            }
        }
        return "";
    }

    /** Returns the number, also one in quotes, or NaN. */
    double number(JsonNode event) {
        return FieldValues.number(text(event));
    }

    private static @Nullable JsonNode follow(List<String> keys, JsonNode event) {
        JsonNode node = event;
        for (int i = 0; i < keys.size() && node != null; i++) {
            node = child(node, keys.get(i));
        }
        return node == null || node.isNull() ? null : node;
    }

    private static @Nullable JsonNode child(JsonNode node, String key) {
        if (node.isArray()) {
            return node.get(key.matches("\\d{1,4}") ? Integer.parseInt(key) : -1);
        }
        JsonNode exact = node.get(key);
        if (exact != null) {
            return exact;
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (alike(field.getKey(), key)) {
                return field.getValue();
            }
        }
        return null;
    }

    private static boolean alike(String a, String b) {
        int i = letter(a, 0);
        int j = letter(b, 0);
        while (i < a.length()
                && j < b.length()
                && Character.toLowerCase(a.charAt(i)) == Character.toLowerCase(b.charAt(j))) {
            i = letter(a, i + 1);
            j = letter(b, j + 1);
        }
        return i == a.length() && j == b.length();
    }

    private static int letter(String key, int from) {
        int at = from;
        while (at < key.length() && (key.charAt(at) == '_' || key.charAt(at) == '-')) {
            at++;
        }
        return at;
    }
}
