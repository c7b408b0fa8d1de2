package org.loratwin.twin.warning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the first warning of each code and device, in the order in which they came. */
public final class WarningSet {
    private record Key(String code, @Nullable String device) {}

    private final Map<Key, Warning> warnings = new LinkedHashMap<>();

    public void add(Warning warning) {
        warnings.putIfAbsent(new Key(warning.code(), warning.device()), warning);
    }

    public List<Warning> list() {
        return List.copyOf(warnings.values());
    }
}
