package org.loratwin.twin.warning;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the first warning of each code and device, in the order in which they came. */
public final class WarningSet {
    private record Key(String code, @Nullable String device) {}

    private final Map<Key, Warning> warnings = new LinkedHashMap<>();

    /** Returns the warnings about the input, and then those about the devices in the order of their IDs. */
    public static List<Warning> of(List<Warning> input, Stream<Warning> devices) {
        WarningSet all = new WarningSet();
        input.forEach(all::add);
        devices.sorted(Comparator.comparing(warning -> String.valueOf(warning.device())))
                .forEach(all::add);
        return all.list();
    }

    public void add(Warning warning) {
        warnings.putIfAbsent(new Key(warning.code(), warning.device()), warning);
    }

    public List<Warning> list() {
        return List.copyOf(warnings.values());
    }
}
