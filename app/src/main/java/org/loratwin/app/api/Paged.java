package org.loratwin.app.api;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One page of a list.
 *
 * @param total the length of the whole list
 * @param page from 1
 */
record Paged<T>(int total, int page, int size, List<T> items) {
    private static final int USUAL_SIZE = 25;
    private static final int LARGEST_SIZE = 1000;

    /** Cuts out what {@code page} and {@code size} ask for. A page past the end is empty. */
    static <S, T> Paged<T> of(List<S> all, QueryParameters query, Function<S, T> present) {
        return cut(all.stream(), all.size(), query, present);
    }

    /** Does the same in that order. Only the items up to the page's end are sorted, which for most pages is few. */
    static <S, T> Paged<T> sorted(List<S> all, Comparator<S> order, QueryParameters query, Function<S, T> present) {
        long end = (long) page(query) * size(query);
        PriorityQueue<S> first = new PriorityQueue<>(order.reversed());
        for (S item : all) {
            if (first.size() < end) {
                first.add(item);
            } else if (order.compare(item, first.element()) < 0) {
                first.remove();
                first.add(item);
            }
        }
        return cut(first.stream().sorted(order), all.size(), query, present);
    }

    private static <S, T> Paged<T> cut(Stream<S> ordered, int total, QueryParameters query, Function<S, T> present) {
        int page = page(query);
        int size = size(query);
        return new Paged<>(
                total,
                page,
                size,
                ordered.skip((page - 1L) * size).limit(size).map(present).toList());
    }

    private static int page(QueryParameters query) {
        return Objects.requireNonNullElse(query.integer("page", 1, Integer.MAX_VALUE), 1);
    }

    private static int size(QueryParameters query) {
        return Objects.requireNonNullElse(query.integer("size", 1, LARGEST_SIZE), USUAL_SIZE);
    }
}
