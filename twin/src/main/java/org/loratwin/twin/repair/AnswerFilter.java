package org.loratwin.twin.repair;

import org.loratwin.twin.frame.Frame;

/**
 * Takes answers to repair requests out of the evidence about a link. They use up frame counters between the regular
 * frames, so that a lost one would look like a lost measurement, and all of them like a shorter period.
 *
 * @param skippedCounters those of this session that belonged to answers, received or not
 * @param missed the frames lost before answers since the last regular frame
 * @param highest the number of that frame's measurement
 */
public record AnswerFilter(long skippedCounters, long missed, long highest) {
    public static final AnswerFilter EMPTY = new AnswerFilter(0, 0, Long.MIN_VALUE / 2);

    AnswerFilter afterAnswer(Frame answer) {
        return new AnswerFilter(skippedCounters + 1, missed + answer.missed(), highest);
    }

    /** Returns the filter after a regular frame that has brought the measurement with that number. */
    AnswerFilter afterRegular(Frame frame, long number) {
        long lostAnswers = frame.sessionStart() ? 0 : missed + frame.missed() - lostRegular(frame, number);
        return new AnswerFilter(frame.sessionStart() ? 0 : skippedCounters + lostAnswers, 0, number);
    }

    long lostRegular(Frame frame, long number) {
        return frame.sessionStart()
                ? frame.missed()
                : Math.max(0, Math.min(missed + frame.missed(), number - highest - 1));
    }
}
