package org.loratwin.twin.device;

import org.loratwin.twin.frame.CountedFrame;

/** The fate of a device's latest frames, one letter each, oldest first. */
final class FrameStrip {
    private static final int LENGTH = 96;
    private static final char LOST = 'L';
    private static final char RECOVERED = 'r';
    private static final char BLIND = 'B';

    private final StringBuilder letters;

    FrameStrip(String letters) {
        this.letters = new StringBuilder(letters);
    }

    /** Adds a frame that lies {@code stepBack} counters before the newest, and whose repeats reach back that far. */
    void add(CountedFrame countedFrame, long stepBack, boolean measures, int repeatedFrames) {
        char letter = countedFrame.kind() == CountedFrame.Kind.SESSION_START ? 'S' : measures ? 'R' : 'M';
        if (countedFrame.kind() != CountedFrame.Kind.LATE) {
            for (long i = Math.min(countedFrame.missed(), LENGTH); i > 0; i--) {
                letters.append(i > countedFrame.missed() - countedFrame.blind() ? BLIND : LOST);
            }
            letters.append(letter);
            letters.delete(0, Math.max(0, letters.length() - LENGTH));
        }
        if (stepBack < letters.length()) {
            int at = letters.length() - 1 - (int) stepBack;
            letters.setCharAt(at, letter);
            for (int i = at - 1;
                    i >= Math.max(0, at - repeatedFrames) && letter != 'S' && letters.charAt(i) != 'S';
                    i--) {
                if (letters.charAt(i) == LOST) {
                    letters.setCharAt(i, RECOVERED);
                }
            }
        }
    }

    /** Marks the frame of the measurement that lies that far before the newest, if it is shown as lost. */
    void recover(long measurementsBack) {
        long toPass = measurementsBack;
        for (int i = letters.length() - 1; i >= 0 && toPass >= 0 && letters.charAt(i) != 'S'; i--) {
            if (letters.charAt(i) != 'M' && toPass-- == 0 && letters.charAt(i) == LOST) {
                letters.setCharAt(i, RECOVERED);
            }
        }
    }

    @Override
    public String toString() {
        return letters.toString();
    }
}
