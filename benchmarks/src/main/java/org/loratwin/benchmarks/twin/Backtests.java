package org.loratwin.benchmarks.twin;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.Backtest.Trial;

/**
 * Backtests the recordings that the arguments name: each whole, and then cut into ever shorter recordings, which
 * shows what thin evidence does. Simulated links of other kinds follow.
 */
public final class Backtests {
    private static final Policy POLICY = Policy.forTarget(Policy.DEFAULT_TARGET);
    private static final int SIMULATED_RECORDINGS = 60;

    private Backtests() {}

    public static void main(String[] args) {
        List<List<Uplink>> recordings =
                Arrays.stream(args).map(Path::of).map(Backtests::read).toList();
        System.out.println(Score.HEADING);
        for (int i = 0; i < args.length; i++) {
            System.out.println(Score.of(trials(recordings.get(i)))
                    .line(String.valueOf(Path.of(args[i]).getFileName())));
        }
        for (int parts = 1; parts <= 32 && args.length > 0; parts *= 2) {
            System.out.println(Score.of(inParts(recordings, parts))
                    .line(parts == 1 ? "all, whole" : "all, each in " + parts + " parts"));
        }
        for (FieldLinks kind : FieldLinks.values()) {
            System.out.println(Score.of(simulated(kind, SIMULATED_RECORDINGS)).line("simulated: " + kind));
        }
    }

    static List<Uplink> read(Path file) {
        try (Recording recording = Recording.read(List.of(file), ReadSettings.defaults(), reject -> {})) {
            return StreamSupport.stream(recording.spliterator(), false).toList();
        }
    }

    static List<Trial> inParts(List<List<Uplink>> recordings, int parts) {
        return recordings.stream()
                .flatMap(all -> IntStream.range(0, parts)
                        .mapToObj(part -> all.subList(all.size() * part / parts, all.size() * (part + 1) / parts)))
                .flatMap(uplinks -> trials(uplinks).stream())
                .toList();
    }

    static List<Trial> simulated(FieldLinks kind, int recordings) {
        return IntStream.range(0, recordings)
                .parallel()
                .mapToObj(kind::record)
                .flatMap(uplinks -> trials(uplinks).stream())
                .toList();
    }

    static List<Trial> trials(List<Uplink> uplinks) {
        return Backtest.of(uplinks.iterator(), uplinks.size(), POLICY, 1).trials();
    }
}
