package org.loratwin.twin.kit;

/** Arithmetic in GF(2^8) modulo x^8 + x^4 + x^3 + x^2 + 1. Adding is XOR. */
final class Gf256 {
    private static final int POLYNOMIAL = 0x11D;
    private static final byte[] PRODUCTS = new byte[256 * 256];
    private static final byte[] INVERSES = new byte[256];

    static {
        for (int a = 0; a < 256; a++) {
            for (int b = 1; b < 256; b++) {
                int doubled = (PRODUCTS[a << 8 | b >> 1] & 0xFF) << 1;
                int product = (doubled > 0xFF ? doubled ^ POLYNOMIAL : doubled) ^ (b % 2 == 1 ? a : 0);
                PRODUCTS[a << 8 | b] = (byte) product;
                if (product == 1) {
                    INVERSES[a] = (byte) b;
                }
            }
        }
    }

    private Gf256() {}

    static int inverse(int a) {
        return INVERSES[a] & 0xFF;
    }

    /** Adds {@code factor} times the bytes of {@code source} from {@code from} on, to all of {@code target}. */
    static void addMultiple(byte[] target, int factor, byte[] source, int from) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= PRODUCTS[factor << 8 | (source[from + i] & 0xFF)];
        }
    }

    static void scale(byte[] target, int factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] = PRODUCTS[factor << 8 | (target[i] & 0xFF)];
        }
    }
}
