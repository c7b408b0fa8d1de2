package org.loratwin.topology.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WriteBackCacheTest {
    private final Map<String, Integer> store = new HashMap<>();
    private int reads;
    private final WriteBackCache<Integer> cache = new WriteBackCache<>(4, this::read, store::put);

    private Integer read(String key) {
        reads++;
        return store.get(key);
    }

    private void count(int key) {
        cache.put("" + key, Objects.requireNonNullElse(cache.get("" + key), 0) + 1);
    }

    @Test
    void losesNoChange() {
        Map<String, Integer> expected = new HashMap<>();
        Random random = new Random(12);
        for (int i = 0; i < 5000; i++) {
            int key = i / 500 + random.nextInt(6);
            count(key);
            expected.merge("" + key, 1, Integer::sum);
            if (random.nextInt(40) == 0) {
                cache.writeBack();
                assertThat(store).isEqualTo(expected);
            }
        }
    }

    @Test
    void keepsServingSomeOfMoreKeysThanFitAndFollowsThemWhenTheyChange() {
        for (int first : List.of(0, 100)) {
            IntStream.range(0, 200).forEach(i -> {
                count(first + i % 5);
                cache.writeBack();
            });
            reads = 0;
            IntStream.range(0, 50).forEach(i -> count(first + i % 5));
            assertThat(reads).isEqualTo(10);
        }
    }
}
