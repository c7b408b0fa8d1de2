package org.loratwin.twin.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.GatewayReception;

/** The frames that a device has not yet reported. They go in batches, since a site costs more than a frame tracker. */
final class ReportBuffer {
    private static final int REPORT_COUNTERS = 16;
    private static final long REPORT_MS = 3_600_000;
    private static final int MAX_HELD_BACK = 3;
    private static final long MENDABLE_MS = 60_000;

    private final List<Frame> frames;
    private long counters;

    ReportBuffer(List<Frame> frames) {
        this.frames = new ArrayList<>(frames);
        counters = span(frames);
    }

    List<Frame> list() {
        return List.copyOf(frames);
    }

    void add(Frame frame) {
        frames.add(frame);
        counters += frame.missed() + 1;
    }

    /** Puts a late frame into its gap. If that gap is reported already, only the totals hear of the frame. */
    void mend(Frame late) {
        for (int i = frames.size() - 1;
                i >= 0
                        && frames.get(i).counter() > late.counter()
                        && !frames.get(i).sessionStart();
                i--) {
            Frame next = frames.get(i);
            long between = next.counter() - late.counter() - 1;
            if (between < next.missed()) {
                frames.set(i, next.afterGap(between, between > Frame.LONGEST_GAP));
                frames.add(i, late);
                return;
            }
        }
    }

    /** Adds a duplicate's receptions to its frame, unless that is reported already. */
    void addReceptions(long counter, List<GatewayReception> heardBy) {
        for (int i = frames.size() - 1; i >= 0 && !heardBy.isEmpty(); i--) {
            if (frames.get(i).counter() == counter) {
                frames.set(i, frames.get(i).alsoHeardBy(heardBy));
                return;
            }
        }
    }

    /**
     * Takes a batch if one is due, but holds back the newest gaps, which a late frame may yet mend.
     *
     * @param duplicatesFollow whether to hold back the newest frame too, so that it gets its other receptions
     */
    List<Frame> takeDue(BooleanSupplier duplicatesFollow) {
        if (frames.isEmpty()) {
            return List.of();
        }
        long newestMs = frames.get(frames.size() - 1).timeMs();
        if (counters < REPORT_COUNTERS && newestMs - frames.get(0).timeMs() < REPORT_MS) {
            return List.of();
        }
        boolean awaitsReceptions = duplicatesFollow.getAsBoolean()
                && !frames.get(frames.size() - 1).heardBy().isEmpty();
        int count = awaitsReceptions ? frames.size() - 1 : frames.size();
        for (int i = count - 1;
                i >= Math.max(0, frames.size() - MAX_HELD_BACK)
                        && newestMs - frames.get(i).timeMs() <= MENDABLE_MS;
                i--) {
            if (frames.get(i).missed() > 0) {
                count = i;
            }
        }
        return take(count);
    }

    List<Frame> takeAll() {
        return take(frames.size());
    }

    private List<Frame> take(int count) {
        List<Frame> taken = List.copyOf(frames.subList(0, count));
        frames.subList(0, count).clear();
        counters -= span(taken);
        return taken;
    }

    private static long span(List<Frame> frames) {
        long span = 0;
        for (Frame frame : frames) {
            span += frame.missed() + 1;
        }
        return span;
    }

    /** Returns whether duplicates are the rule, as where each gateway's reception is an event of its own. */
    static boolean oftenDuplicated(FrameCounts counts) {
        return 10 * counts.duplicates() > counts.received();
    }
}
