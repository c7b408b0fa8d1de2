package org.loratwin.app.output;

import java.util.List;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.cause.Headline;

/** What was really lost, outages included, against the target. */
public record HeadlineJson(
        String verdict,
        long measurements,
        long lostMeasurements,
        double lostShare,
        double target,
        long overdueFrames,
        String lead,
        List<String> details) {
    public static HeadlineJson of(Headline headline) {
        return new HeadlineJson(
                TerminalText.label(headline.verdict()),
                headline.measurements(),
                headline.lostMeasurements(),
                headline.lostShare(),
                headline.target(),
                headline.overdueFrames(),
                headline.lead(),
                headline.details());
    }
}
