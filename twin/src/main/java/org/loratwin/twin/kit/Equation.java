package org.loratwin.twin.kit;

import java.util.Arrays;

/** A weighted sum of unknown measurements that lie within one window, and its value. */
final class Equation {
    private final byte[] weights;
    private final byte[] sum;
    private long first;

    /** Takes over the arrays; {@code weights[i]} belongs to the measurement {@code first + i}. */
    Equation(long first, byte[] weights, byte[] sum) {
        this.first = first;
        this.weights = weights;
        this.sum = sum;
    }

    Equation(WindowDecoder.Unsolved stored) {
        this(
                stored.first(),
                Arrays.copyOf(stored.weights(), KitFormat.WINDOW),
                stored.sum().clone());
    }

    WindowDecoder.Unsolved stored() {
        return new WindowDecoder.Unsolved(first, Arrays.copyOf(weights, length()), sum.clone());
    }

    long first() {
        return first;
    }

    byte[] sum() {
        return sum;
    }

    /** Returns how far its unknowns reach from the first: 0 with none, and 1 where the sum is that measurement. */
    int length() {
        int length = weights.length;
        while (length > 0 && weights[length - 1] == 0) {
            length--;
        }
        return length;
    }

    /** Makes its oldest unknown the first, with the weight 1. */
    void normalize() {
        int lead = 0;
        while (lead < weights.length && weights[lead] == 0) {
            lead++;
        }
        if (lead < weights.length) {
            System.arraycopy(weights, lead, weights, 0, weights.length - lead);
            Arrays.fill(weights, weights.length - lead, weights.length, (byte) 0);
            first += lead;
            int inverse = Gf256.inverse(weights[0] & 0xFF);
            Gf256.scale(weights, inverse);
            Gf256.scale(sum, inverse);
        }
    }

    /** Takes out the first unknown by another normalized equation that starts with it. */
    void subtract(Equation other) {
        Gf256.addMultiple(weights, 1, other.weights, 0);
        Gf256.addMultiple(sum, 1, other.sum, 0);
    }

    /** Takes out a measurement that has become known, and returns whether it held it. */
    boolean substitute(long number, byte[] value) {
        if (number < first || number >= first + weights.length || weights[(int) (number - first)] == 0) {
            return false;
        }
        Gf256.addMultiple(sum, weights[(int) (number - first)] & 0xFF, value, 0);
        weights[(int) (number - first)] = 0;
        return true;
    }
}
