package org.loratwin.twin.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.loratwin.twin.Uplinks;

/** The frame tracker against a count of sets, on what a lossy network makes of a device that reboots. */
class FrameTrackerPropertyTest {
    private record Sent(int session, long counter, double seconds) {}

    private static List<Sent> survivors(Random random) {
        List<Sent> frames = new ArrayList<>();
        double loss = 0.7 * random.nextDouble();
        double seconds = 0;
        for (int session = 0, sessions = 1 + random.nextInt(3); session < sessions; session++) {
            // A session's ends always arrive, far enough apart that the next one's start is a step back.
            int first = random.nextInt(10);
            int last = 40 + random.nextInt(200);
            for (int counter = first; counter <= last; counter++) {
                seconds += 300;
                if (counter == first || counter == last || random.nextDouble() >= loss) {
                    frames.add(new Sent(session, counter, seconds));
                }
            }
        }
        return frames;
    }

    private static FrameCounts naive(List<Sent> frames) {
        Map<Integer, TreeSet<Long>> sessions = new HashMap<>();
        frames.forEach(frame -> sessions.computeIfAbsent(frame.session(), key -> new TreeSet<>())
                .add(frame.counter()));
        long received = 0;
        long expected = 0;
        Long[] lost = Collections.nCopies(10, 0L).toArray(Long[]::new);
        for (TreeSet<Long> counters : sessions.values()) {
            received += counters.size();
            for (long measured = counters.first(); measured <= counters.last(); measured++) {
                expected++;
                for (int r = 0; r < lost.length; r++) {
                    lost[r] += counters.subSet(measured, measured + r + 1).isEmpty() ? 1 : 0;
                }
            }
        }
        return new FrameCounts(received, frames.size() - received, sessions.size(), expected, 0, List.of(lost), 0);
    }

    private static FrameTracker booked(FrameTracker frameTracker, List<Sent> frames, long modulus) {
        frames.forEach(frame -> frameTracker.count(
                Uplinks.of(frame.counter() % modulus, frame.seconds()), BlindTime.NONE, (uplink, counted) -> {}));
        return frameTracker;
    }

    @Property(seed = "1", tries = 300)
    void agreesUnderLossDuplicatesAndReordering(@ForAll long seed) {
        Random random = new Random(seed);
        List<Sent> frames = new ArrayList<>();
        for (Sent frame : survivors(random)) {
            for (int copies = random.nextInt(8) == 0 ? 2 : 1; copies > 0; copies--) {
                int at = frames.size();
                // A frame may overtake some others, but not the one that starts its session.
                for (int overtaken = random.nextInt(6) == 0 ? random.nextInt(5) : 0;
                        overtaken > 0 && at > 1 && frames.get(at - 2).session() == frame.session();
                        overtaken--) {
                    at--;
                }
                frames.add(at, frame);
            }
        }
        assertThat(booked(new FrameTracker(FrameTracker.State.EMPTY), frames, Long.MAX_VALUE)
                        .counts())
                .isEqualTo(naive(frames));
    }

    @Property(seed = "2", tries = 200)
    void agreesAcrossAWrap(@ForAll long seed) {
        List<Sent> frames = survivors(new Random(seed)).stream()
                .filter(frame -> frame.session() == 0)
                .map(frame -> new Sent(0, frame.counter() + 65_510, frame.seconds()))
                .toList();
        assertThat(booked(new FrameTracker(FrameTracker.State.EMPTY), frames, 65_536)
                        .counts())
                .isEqualTo(naive(frames));
    }

    @Property(seed = "3", tries = 200)
    void countsNothingAnewOnASecondPass(@ForAll long seed, @ForAll boolean wraps) {
        List<Sent> frames = survivors(new Random(seed)).stream()
                .map(frame -> new Sent(frame.session(), frame.counter() + (wraps ? 65_510 : 0), frame.seconds()))
                .toList();
        FrameTracker frameTracker = booked(new FrameTracker(FrameTracker.State.EMPTY), frames, 65_536);
        FrameCounts first = frameTracker.counts();
        FrameCounts added = booked(frameTracker, frames, 65_536).counts().minus(first);
        assertThat(added.duplicates() + added.stale()).isEqualTo(frames.size());
        assertThat(List.of(added.received(), added.expected(), added.sessions()))
                .containsOnly(0L);
    }
}
