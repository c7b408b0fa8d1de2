package org.loratwin.twin.measurement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentMeasurementsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 4, 30, 242})
    void keepsWhatASortedListOfAtMost16And128BytesWould(int longestValue) {
        Random random = new Random(longestValue);
        List<Measurement> expected = new ArrayList<>();
        RecentMeasurements recent = new RecentMeasurements(List.of());
        for (int i = 0; i < 2000; i++) {
            byte[] value = new byte[random.nextInt(longestValue + 1)];
            random.nextBytes(value);
            Measurement next = new Measurement(
                    i - random.nextInt(20),
                    random.nextLong(),
                    random.nextInt(8) == 0 ? null : value,
                    Via.values()[random.nextInt(Via.values().length)]);
            expected.add(next);
            expected.sort(Comparator.comparingLong(Measurement::number));
            while (expected.size() > 16 || (expected.size() > 1 && bytes(expected) > 128)) {
                expected.remove(0);
            }

            recent.add(next);
            recent = random.nextInt(50) == 0 ? new RecentMeasurements(recent.list()) : recent;

            assertThat(texts(recent.list())).isEqualTo(texts(expected));
        }
    }

    @Test
    void countsTheMeasurementsThatAPayloadRepeats() {
        RecentMeasurements recent = new RecentMeasurements(List.of(
                new Measurement(5, 0, new byte[] {5, 5}, Via.DIRECT),
                new Measurement(6, 0, new byte[] {6}, Via.REPEAT),
                new Measurement(7, 0, new byte[] {7}, Via.DIRECT)));

        assertThat(recent.overlap(List.of(new byte[] {8}, new byte[] {7}, new byte[] {6}), 8))
                .isEqualTo(2);
        assertThat(recent.overlap(List.of(new byte[] {8}, new byte[] {7}, new byte[] {5}), 8))
                .isEqualTo(-1);
    }

    private static int bytes(List<Measurement> measurements) {
        return measurements.stream()
                .mapToInt(one -> one.value() == null ? 0 : one.value().length)
                .sum();
    }

    private static List<String> texts(List<Measurement> measurements) {
        return measurements.stream()
                .map(one -> one.number() + " " + one.timeMs() + " " + Arrays.toString(one.value()) + " " + one.via())
                .toList();
    }
}
