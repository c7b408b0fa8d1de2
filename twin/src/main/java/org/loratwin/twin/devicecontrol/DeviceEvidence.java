package org.loratwin.twin.devicecontrol;

import java.util.List;
import org.loratwin.twin.forecast.LossHistory;
import org.loratwin.twin.forecast.WeightedGaps;
import org.loratwin.twin.frame.Frame;

/**
 * What a device's setting is chosen from: its gaps on whatever spreading factor, without outages and blind time.
 *
 * @param stretch the latest frames, which are held against the history before them once they are enough
 * @param pattern empty unless the device could use the code
 */
public record DeviceEvidence(LossHistory history, Stretch stretch, LossPattern pattern) {

    static final DeviceEvidence NONE = new DeviceEvidence(LossHistory.EMPTY, new Stretch(0, 0, 0), LossPattern.EMPTY);

    /** Long enough that slow fading does not pass for a mended link: more than a day at a period of 2 minutes. */
    private static final int STRETCH_FRAMES = 800;

    /** A link counts as mended if a stretch has less than this share of the gaps that its history promised. */
    private static final double MENDED_SHARE = 0.2;

    /** Fewer promised gaps than this can fail to come by chance. */
    private static final double LEAST_PROMISED_GAPS = 10;

    /** Received frames and their gaps, with the gaps per received frame that the history had at their start. */
    public record Stretch(long received, long gaps, double promisedRate) {}

    DeviceEvidence plus(List<Frame> frames, boolean canCode) {
        LossPattern latest = canCode ? pattern.plus(frames) : LossPattern.EMPTY;
        LossHistory next = history.plus(frames);
        long received = stretch.received + frames.size();
        long gaps = stretch.gaps;
        for (Frame frame : frames) {
            gaps += WeightedGaps.evidentGap(frame) > 0 ? 1 : 0;
        }
        if (received < STRETCH_FRAMES) {
            return new DeviceEvidence(next, new Stretch(received, gaps, stretch.promisedRate), latest);
        }
        double promised = stretch.promisedRate * received;
        WeightedGaps longTerm = next.longTerm();
        if (promised >= LEAST_PROMISED_GAPS && gaps < MENDED_SHARE * promised) {
            // Fading alone, the old gaps would keep r up for ten thousand frames.
            longTerm = longTerm.thinned(
                    Math.min(1, (gaps + 0.5) / (double) received * longTerm.received() / longTerm.gaps()));
        }
        return new DeviceEvidence(
                new LossHistory(next.recent(), longTerm),
                new Stretch(0, 0, longTerm.gaps() / longTerm.received()),
                latest);
    }
}
