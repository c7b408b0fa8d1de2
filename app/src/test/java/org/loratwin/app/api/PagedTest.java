package org.loratwin.app.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagedTest {
    private static final int ITEMS = 120_007;

    @ParameterizedTest
    @ValueSource(ints = {1, 50, 51, 52, 101, 102, 121, 122, Integer.MAX_VALUE})
    void aPageOfAShuffledListIsThatOfTheSortedOneHoweverFarIn(int page) {
        // 7919 and the length have no common factor, so each number comes once.
        Paged<Long> found = Paged.sorted(
                () -> LongStream.range(0, ITEMS)
                        .map(index -> index * 7919 % ITEMS)
                        .boxed(),
                Comparator.naturalOrder(),
                page,
                1000,
                item -> item);

        assertThat(found.total()).isEqualTo(ITEMS);
        assertThat(found.items())
                .isEqualTo(LongStream.range((page - 1L) * 1000, Math.min(ITEMS, page * 1000L))
                        .boxed()
                        .toList());
    }
}
