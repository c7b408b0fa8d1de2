package org.loratwin.app.report;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.CauseText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.cause.Headline;
import org.loratwin.twin.cause.TimeSpan;

/** A headline, causes and gateways in words, as the commands and the report give them. */
public final class DiagnosisText {
    private DiagnosisText() {}

    public static String headline(Headline headline) {
        return (headline.lead() + " " + String.join(" ", headline.details())).strip();
    }

    /** Returns up to that many causes for a terminal, and a line on the rest of the loss. */
    public static List<String> causes(Diagnosis diagnosis, List<Cause> causes, int most) {
        List<String> lines = new ArrayList<>();
        for (Cause cause : causes.subList(0, Math.min(most, causes.size()))) {
            lines.addAll(
                    TerminalLines.paragraph(String.format("%9s  ", share(diagnosis, cause.frames())), cause.message()));
        }
        if (causes.size() > most) {
            double frames =
                    causes.stream().skip(most).mapToDouble(Cause::frames).sum();
            lines.add(String.format(
                    "%9s  %s.", share(diagnosis, frames), NumberText.count(causes.size() - most, "smaller cause")));
        }
        if (diagnosis.otherFrames() > 0) {
            lines.add(String.format("%9s  %s", share(diagnosis, (double) diagnosis.otherFrames()), other(diagnosis)));
        }
        return lines;
    }

    static String share(Diagnosis diagnosis, double frames) {
        return NumberText.percent(diagnosis.share(frames));
    }

    static String other(Diagnosis diagnosis) {
        return diagnosis.causes().isEmpty()
                ? "No cause stands out from chance."
                : "Scattered losses, for which no cause stands out from chance.";
    }

    public static TextTable gateways(Diagnosis diagnosis, int most) {
        long received = Math.max(1, diagnosis.sentFrames() - diagnosis.lostFrames());
        return TextTable.of(
                diagnosis.gateways().stream().limit(most).toList(),
                gateway -> List.of(
                        gateway.id(),
                        FigureText.whole((long) gateway.links().size()),
                        FigureText.whole(gateway.frames()),
                        NumberText.percent((double) gateway.soleFrames() / (double) received),
                        FigureText.whole((long) gateway.dependents().size()),
                        outages(gateway)),
                "Gateway",
                "Devices",
                "Frames",
                "Only here",
                "Depend on it",
                "Outages");
    }

    private static String outages(GatewayStatus gateway) {
        TimeSpan silence = gateway.silence();
        if (silence != null) {
            return "silent since " + CauseText.time(silence.fromMs());
        }
        long downMs = gateway.outages().stream().mapToLong(TimeSpan::lengthMs).sum();
        return downMs == 0 ? "none" : gateway.outages().size() + ", for " + CauseText.duration(downMs);
    }
}
