package org.loratwin.app.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the word that a user meant. */
final class SpellingSuggestion {
    private SpellingSuggestion() {}

    /** Suggests the nearest of the known words, or lists them all if none is near. */
    static String advice(String word, Collection<String> known) {
        String plain = plain(word);
        return known.stream()
                .filter(other -> distance(plain, plain(other)) <= Math.max(2, plain.length() / 3)
                        || (plain.length() > 3 && plain(other).contains(plain)))
                .min(Comparator.comparingInt(other -> distance(plain, plain(other))))
                .map(nearest -> "did you mean '" + nearest + "'?")
                .orElseGet(() -> "known here are " + String.join(", ", known));
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
            }
        }
        return row[b.length()];
    }
}
