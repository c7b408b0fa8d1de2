package org.loratwin.twin.replay;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Means over cells of unequal size. */
final class WeightedMeans {
    private WeightedMeans() {}

    /** Returns the mean of a figure over parts that each count by their frames, and for one frame at least. */
    static <T> double mean(List<T> parts, ToLongFunction<T> frames, ToDoubleFunction<T> figure) {
        double total = parts.stream()
                .mapToLong(part -> Math.max(1, frames.applyAsLong(part)))
                .sum();
        return parts.stream()
                .mapToDouble(part -> Math.max(1, frames.applyAsLong(part)) / total * figure.applyAsDouble(part))
                .sum();
    }
}
