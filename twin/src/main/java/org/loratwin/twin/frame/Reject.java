package org.loratwin.twin.frame;

/**
 * An event that could not be counted.
 *
 * @param source the file, topic or route that it came from
 * @param line its line in a file, from 1; 0 where there are no lines
 * @param excerpt the start of the event, as text
 */
public record Reject(String source, long line, String reason, String excerpt) {
    private static final int LONGEST_TEXT = 2000;

    /** Returns it with texts that are short enough to store and show. */
    public Reject shortened() {
        return new Reject(cut(source), line, cut(reason), cut(excerpt));
    }

    private static String cut(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }
}
