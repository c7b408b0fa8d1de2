package org.loratwin.app.response;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.HeadlineJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.TimeSpan;

/** What the network has lost, and why. */
public record NetworkCauses(
        HeadlineJson headline,
        @Nullable Interval period,
        long sentFrames,
        long lostFrames,
        long overdueFrames,
        long otherFrames,
        List<CauseRow> causes,
        List<String> unknowable) {
    /** Beyond these, a cause's times are too many to read. */
    private static final int MOST_TIMES = 50;

    record Interval(String from, String to) {
        static Interval of(TimeSpan span) {
            return new Interval(IsoTimes.time(span.fromMs()), IsoTimes.time(span.toMs()));
        }

        static Interval of(Diagnosis diagnosis) {
            return of(new TimeSpan(diagnosis.grid().startMs(), diagnosis.endMs()));
        }

        static List<Interval> latest(List<TimeSpan> spans) {
            return spans.stream()
                    .skip(Math.max(0, spans.size() - MOST_TIMES))
                    .map(Interval::of)
                    .toList();
        }
    }

    record CauseRow(
            String kind,
            String subject,
            double lostShare,
            long lostFrames,
            long overdueFrames,
            boolean ongoing,
            String finding,
            String remedy,
            List<Interval> times,
            int deviceCount,
            List<AffectedDevice> devices) {
        static CauseRow of(Cause cause, Diagnosis diagnosis, int mostDevices) {
            return new CauseRow(
                    cause.kind().label(),
                    cause.subject(),
                    diagnosis.share(cause.frames()),
                    Math.round(cause.frames()),
                    Math.round(cause.overdueFrames()),
                    cause.ongoing(),
                    cause.finding(),
                    cause.kind().remedy(),
                    Interval.latest(cause.times()),
                    cause.devices().size(),
                    cause.devices().stream()
                            .limit(mostDevices)
                            .map(hit -> new AffectedDevice(
                                    hit.device().id(), hit.device().name(), Math.round(hit.frames())))
                            .toList());
        }
    }

    record AffectedDevice(String id, String name, long lostFrames) {}

    public static NetworkCauses of(NetworkView view, long nowMs, int mostDevices) {
        Diagnosis known = view.model().diagnoses().latest(nowMs);
        Diagnosis diagnosis = known == null ? Diagnosis.NONE : known;
        return new NetworkCauses(
                HeadlineJson.of(view.headline(diagnosis)),
                known == null ? null : Interval.of(known),
                diagnosis.sentFrames(),
                diagnosis.lostFrames(),
                diagnosis.overdueFrames(),
                diagnosis.otherFrames(),
                diagnosis.summary().stream()
                        .map(cause -> CauseRow.of(cause, diagnosis, mostDevices))
                        .toList(),
                diagnosis.unknowable());
    }
}
