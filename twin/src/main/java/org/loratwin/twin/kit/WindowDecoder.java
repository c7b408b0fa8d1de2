package org.loratwin.twin.kit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;

/**
 * Solves one device's combinations for its lost measurements, frame by frame.
 *
 * <p>This is Gaussian elimination on a band. Each unsolved equation starts with another unknown, its oldest, and none
 * reaches more than a window beyond that, so an equation keeps its size however long it waits. A measurement that
 * becomes known is taken out of all of them at once.
 *
 * <p>The caller must number the frames, and {@link #clear} the decoder where two runs might share numbers.
 */
public final class WindowDecoder {
    /** How many measurements an equation may wait. docs/comparison.md has what this and shorter waits cost. */
    public static final int HORIZON = 256;

    /** Two windows, so that a frame which is up to one window late still finds its own. */
    private static final int REMEMBERED = Long.SIZE;

    private final int size;
    private final int horizon;
    private final byte[] values;
    private final List<Equation> unsolved = new ArrayList<>(0);
    private long newest;
    private long known;

    /** An equation at rest: {@code sum} is the measurements from {@code first} on, each times its weight. */
    @SuppressWarnings("ArrayRecordComponent") // Copied in and out.
    public record Unsolved(long first, byte[] weights, byte[] sum) {}

    /**
     * A decoder at rest.
     *
     * @param known bit i is set if the measurement {@code newest - i} is known
     * @param values 64 slots; a measurement lies in that of its number modulo 64
     */
    @SuppressWarnings("ArrayRecordComponent") // Copied in and out.
    public record State(long newest, long known, byte[] values, List<Unsolved> unsolved) {
        public static State empty(int measurementBytes) {
            return new State(0, 0, new byte[REMEMBERED * measurementBytes], List.of());
        }

        public int measurementBytes() {
            return values.length / REMEMBERED;
        }
    }

    /** A measurement that has become known; {@code computed} if it never came in the clear. */
    @SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
    public record Solution(long number, byte[] value, boolean computed) {}

    public WindowDecoder(State state, int horizon) {
        this.horizon = horizon;
        size = state.measurementBytes();
        values = state.values().clone();
        newest = state.newest();
        known = state.known();
        state.unsolved().forEach(stored -> unsolved.add(new Equation(stored)));
    }

    public State state() {
        return new State(
                newest,
                known,
                values.clone(),
                unsolved.stream().map(Equation::stored).toList());
    }

    public int measurementBytes() {
        return size;
    }

    public void clear() {
        known = 0;
        unsolved.clear();
    }

    /** Returns one of the latest 64 measurements; null if it is unknown. */
    public byte @Nullable [] value(long number) {
        return knows(number) ? Arrays.copyOfRange(values, offset(number), offset(number) + size) : null;
    }

    /**
     * Takes a frame whose newest measurement has that number, and adds what has become known to {@code solutions}.
     *
     * @return false if the frame contradicts itself or what was known. Either may be the wrong one, so the decoder is
     *     then empty, and none of the solutions may be used.
     */
    public boolean add(long number, DataFrame frame, List<Solution> solutions) {
        boolean sound = add(number, frame.value(), solutions);
        for (int row = 0; sound && row < frame.parts().size(); row++) {
            if (frame.scheme() == Scheme.CODED) {
                sound = solve(combination(number, frame, row), new ArrayDeque<>(0), solutions);
            } else if (row < frame.age()) {
                sound = add(number - row - 1, frame.parts().get(row), solutions);
            }
        }
        return sound;
    }

    /** Does the same for one measurement in the clear. */
    public boolean add(long number, byte[] value, List<Solution> solutions) {
        if (number > newest) {
            known = number - newest < REMEMBERED ? known << (number - newest) : 0;
            newest = number;
            while (!unsolved.isEmpty() && unsolved.get(0).first() < newest - horizon) {
                unsolved.remove(0);
            }
        }
        if (knows(number)) {
            return Arrays.equals(values, offset(number), offset(number) + size, value, 0, size) || contradiction();
        }
        Deque<Equation> changed = new ArrayDeque<>(0);
        learn(new Solution(number, value, false), changed, solutions);
        return solve(changed.poll(), changed, solutions);
    }

    private Equation combination(long number, DataFrame frame, int row) {
        byte[] weights = new byte[KitFormat.WINDOW];
        byte[] sum = frame.parts().get(row).clone();
        for (int back = 1; back <= frame.window(); back++) {
            int weight = KitFormat.coefficient(frame.sequence(), row, back);
            if (knows(number - back)) {
                Gf256.addMultiple(sum, weight, values, offset(number - back));
            } else {
                weights[KitFormat.WINDOW - back] = (byte) weight;
            }
        }
        return new Equation(number - KitFormat.WINDOW, weights, sum);
    }

    /** Works an equation into the unsolved ones, and then each one that this changes. */
    private boolean solve(@Nullable Equation first, Deque<Equation> changed, List<Solution> solutions) {
        Equation equation = first;
        while (equation != null) {
            equation.normalize();
            int length = equation.length();
            if (length == 0 && !Arrays.equals(equation.sum(), new byte[size])) {
                return contradiction();
            }
            if (length == 1) {
                learn(new Solution(equation.first(), equation.sum(), true), changed, solutions);
            } else if (length > 1) {
                int at = firstFrom(equation.first());
                if (at < unsolved.size() && unsolved.get(at).first() == equation.first()) {
                    equation.subtract(unsolved.get(at));
                    continue;
                }
                unsolved.add(at, equation);
            }
            equation = changed.poll();
        }
        return true;
    }

    private void learn(Solution solution, Deque<Equation> changed, List<Solution> solutions) {
        long number = solution.number();
        solutions.add(solution);
        if (newest - number < REMEMBERED) {
            known |= 1L << (newest - number);
            System.arraycopy(solution.value(), 0, values, offset(number), size);
        }
        changed.forEach(equation -> equation.substitute(number, solution.value()));
        for (int at = firstFrom(number + 1) - 1; at >= 0; at--) {
            Equation equation = unsolved.get(at);
            if (equation.first() <= number - KitFormat.WINDOW) {
                break;
            }
            if (equation.substitute(number, solution.value())
                    && (equation.first() == number || equation.length() == 1)) {
                changed.add(unsolved.remove(at));
            }
        }
    }

    /** Returns the index of the first unsolved equation that starts at that number or later. */
    private int firstFrom(long number) {
        int at = unsolved.size();
        while (at > 0 && unsolved.get(at - 1).first() >= number) {
            at--;
        }
        return at;
    }

    private boolean contradiction() {
        clear();
        return false;
    }

    private boolean knows(long number) {
        return number <= newest && newest - number < REMEMBERED && (known >>> (newest - number) & 1) == 1;
    }

    private int offset(long number) {
        return ((int) number & (REMEMBERED - 1)) * size;
    }
}
