package org.loratwin.app.api;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param total the length of the whole list
 * @param page from 1
 */
record Paged<T>(long total, int page, int size, List<T> items) {
    private static final int USUAL_SIZE = 25;
    private static final int LARGEST_SIZE = 1000;

    /** Bounds the heap that a far page of a large list takes. */
    private static final int MOST_SORTED_AT_ONCE = 50_000;

    /** Cuts out what {@code page} and {@code size} ask for. A page past the end is empty. */
    static <S, T> Paged<T> of(Stream<S> ordered, long total, QueryParameters query, Function<S, T> present) {
        int page = page(query);
        int size = size(query);
        return new Paged<>(
                total,
                page,
                size,
                ordered.skip((page - 1L) * size).limit(size).map(present).toList());
    }

    /**
     * Does the same in an order that has no ties. It keeps only the items up to the page's end, which for most pages is
     * few; for a far page it reads the list several times. {@code present} gives null for an item that has gone meanwhile.
     */
    static <S, T> Paged<T> sorted(
            Supplier<Stream<S>> all, Comparator<S> order, QueryParameters query, Function<S, @Nullable T> present) {
        return sorted(all, order, page(query), size(query), present);
    }

    static <S, T> Paged<T> sorted(
            Supplier<Stream<S>> all, Comparator<S> order, int page, int size, Function<S, @Nullable T> present) {
        long skip = (page - 1L) * size;
        S passed = null;
        while (true) {
            Smallest<S> first = new Smallest<>(order, passed, (int) Math.min(MOST_SORTED_AT_ONCE, skip) + size);
            all.get().forEach(first::offer);
            List<S> ordered = first.kept.stream().sorted(order).toList();
            if (skip <= MOST_SORTED_AT_ONCE || ordered.size() <= MOST_SORTED_AT_ONCE) {
                return new Paged<>(
                        first.offered,
                        page,
                        size,
                        ordered.stream()
                                .skip(skip)
                                .map(present)
                                .filter(Objects::nonNull)
                                .toList());
            }
            passed = ordered.get(MOST_SORTED_AT_ONCE - 1);
            skip -= MOST_SORTED_AT_ONCE;
        }
    }

    /** The smallest items above one that is already passed. */
    private static final class Smallest<S> {
        private final Comparator<S> order;
        private final @Nullable S passed;
        private final int most;
        private final PriorityQueue<S> kept;
        private long offered;

        Smallest(Comparator<S> order, @Nullable S passed, int most) {
            this.order = order;
            this.passed = passed;
            this.most = most;
            kept = new PriorityQueue<>(order.reversed());
        }

        void offer(S item) {
            offered++;
            if ((passed == null || order.compare(item, passed) > 0)
                    && (kept.size() < most || order.compare(item, kept.element()) < 0)) {
                kept.add(item);
                if (kept.size() > most) {
                    kept.remove();
                }
            }
        }
    }

    private static int page(QueryParameters query) {
        return Objects.requireNonNullElse(query.integer("page", 1, Integer.MAX_VALUE), 1);
    }

    private static int size(QueryParameters query) {
        return Objects.requireNonNullElse(query.integer("size", 1, LARGEST_SIZE), USUAL_SIZE);
    }
}
