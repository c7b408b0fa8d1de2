package org.loratwin.twin.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.kit.WindowDecoder.Solution;

class WindowDecoderTest {
    private static final int FRAMES = 20_000;

    private static byte[] value(long number) {
        return ByteBuffer.allocate(2).putShort((short) (number * 40_503)).array();
    }

    /** The last two cases are near and past the code's capacity, where equations wait longest. */
    @ParameterizedTest
    @CsvSource({"1, 0.3, 1", "2, 0.05, 15", "3, 0.03, 30", "1, 0.46, 1", "1, 0.6, 1"})
    void solvesWhatTheCountPromises(int r, double gapChance, int longestGap) {
        Random random = new Random(r);
        KitDevice device = new KitDevice(2, Scheme.CODED, r, 32, 5);
        WindowDecoder decoder = new WindowDecoder(WindowDecoder.State.empty(2), WindowDecoder.HORIZON);
        CodedLoss count = new CodedLoss(r);
        BitSet solved = new BitSet();
        int mostUnsolved = 0;
        for (int number = 0, gap = 0; number < FRAMES; number++) {
            DataFrame frame = DataFrame.read(device.measure(value(number), 51), 2);
            gap = gap > 1 ? gap - 1 : random.nextDouble() < gapChance ? 1 + random.nextInt(longestGap) : 0;
            if (gap > 0) {
                count.miss(1);
                continue;
            }
            count.receive(1);
            List<Solution> solutions = new ArrayList<>();
            assertThat(decoder.add(number, frame, solutions)).isTrue();
            for (Solution solution : solutions) {
                assertThat(solution.value()).isEqualTo(value(solution.number()));
                solved.set((int) solution.number());
            }
            mostUnsolved = Math.max(mostUnsolved, decoder.state().unsolved().size());
        }
        count.endRun();
        assertThat((long) FRAMES - solved.cardinality()).isBetween(count.lost() - 10, count.lost() * 5 / 4 + 10);
        assertThat(mostUnsolved).isBetween(1, WindowDecoder.HORIZON);
    }

    /** By hand: the oldest of a gap of g has 33 - g frames after the gap that hold it. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0, 1", "1, 32, 0, 63", "1, 33, 1, 63", "2, 10, 0, 14", "4, 400, 368, 39", "0, 5, 5, 0"})
    void countsOneGap(int r, int gap, long lost, long delayFrames) {
        CodedLoss count = new CodedLoss(r);
        count.receive(50);
        count.miss(gap);
        count.receive(100);
        assertThat(count.lost()).isEqualTo(lost);
        assertThat(count.longestDelayFrames()).isEqualTo(delayFrames);
    }

    @Test
    void multipliesAsTheFieldOfRfc8681Does() {
        byte[] powers = {1};
        List<Integer> seen = new ArrayList<>();
        for (int i = 0; i < 255; i++) {
            seen.add(powers[0] & 0xFF);
            Gf256.scale(powers, 2);
        }
        assertThat(seen).doesNotHaveDuplicates().startsWith(1, 2, 4, 8, 16, 32, 64, 128, 29, 58, 116, 232, 205);
        for (int i = 1; i < 255; i++) {
            assertThat(Gf256.inverse(seen.get(i))).isEqualTo(seen.get(255 - i));
        }
    }
}
