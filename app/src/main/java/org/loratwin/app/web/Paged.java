package org.loratwin.app.web;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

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
    static <S, T> Paged<T> of(List<S> all, Query query, Function<S, T> present) {
        int page = Objects.requireNonNullElse(query.integer("page", 1, Integer.MAX_VALUE), 1);
        int size = Objects.requireNonNullElse(query.integer("size", 1, LARGEST_SIZE), USUAL_SIZE);
        return new Paged<>(
                all.size(),
                page,
                size,
                all.stream().skip((page - 1L) * size).limit(size).map(present).toList());
    }
}
