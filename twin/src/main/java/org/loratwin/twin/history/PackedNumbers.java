package org.loratwin.twin.history;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Numbers as bytes, each in Avro's variable-length form of a long. A history holds hundreds of small counts and is
 * stored at every commit, so a list of boxed numbers would cost more than counting the frames does.
 */
final class PackedNumbers {
    static final byte[] NONE = new byte[0];

    private static final int MAX_BYTES_PER_NUMBER = 10;
    private static final int MAX_BYTES_PER_COUNT = 5;

    private PackedNumbers() {}

    static byte[] pack(int count, IntToLongFunction numbers) {
        byte[] bytes = new byte[count + MAX_BYTES_PER_NUMBER];
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (size + MAX_BYTES_PER_NUMBER > bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * bytes.length);
            }
            size = append(numbers.applyAsLong(i), bytes, size);
        }
        return size == 0 ? NONE : Arrays.copyOf(bytes, size);
    }

    /** Packs an array's first counts. A timeline has hundreds, for which a call each would be slow. */
    static byte[] packCounts(int[] counts, int count) {
        byte[] bytes = new byte[MAX_BYTES_PER_COUNT * count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            size = append(counts[i], bytes, size);
        }
        return size == 0 ? NONE : Arrays.copyOf(bytes, size);
    }

    /** Returns the new size. */
    private static int append(long number, byte[] bytes, int size) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size] = (byte) rest;
        return size + 1;
    }

    static long[] unpack(byte[] bytes) {
        long[] numbers = new long[bytes.length];
        int count = 0;
        long bits = 0;
        int shift = 0;
        for (byte next : bytes) {
            bits |= (next & 0x7FL) << shift;
            shift += 7;
            if (next >= 0) {
                numbers[count++] = (bits >>> 1) ^ -(bits & 1);
                bits = 0;
                shift = 0;
            }
        }
        return Arrays.copyOf(numbers, count);
    }

    /** Unpacks counts, none of which is beyond an int. */
    static int[] unpackCounts(byte[] bytes) {
        long[] numbers = unpack(bytes);
        int[] counts = new int[numbers.length];
        Arrays.setAll(counts, i -> (int) numbers[i]);
        return counts;
    }
}
