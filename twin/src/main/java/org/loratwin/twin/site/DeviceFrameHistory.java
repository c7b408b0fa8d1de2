package org.loratwin.twin.site;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.predict.LifetimeSums;

/**
 * What a cell keeps of one member. Older frames lie beside it in a ring of blocks, so that a report rewrites little.
 *
 * @param waiting frames from a long gap on, until the cell's clock shows whether that was an outage
 * @param open judged frames that do not fill a block yet
 * @param blocks how many blocks were ever filled
 * @param epochs all its gaps, in stretches of {@code epochFrames}, which doubles when they get too many
 * @param lifetime the sums over all the blocks
 */
public record DeviceFrameHistory(
        CellMember member,
        List<Frame> waiting,
        List<Frame> open,
        long blocks,
        List<GapCounts> epochs,
        long epochFrames,
        LifetimeSums lifetime) {
    private static final int BLOCK_FRAMES = 16;
    public static final int RING_BLOCKS = DeviceSnapshot.MAX_FRAMES / BLOCK_FRAMES;
    private static final int FIRST_EPOCH_FRAMES = 64;

    static DeviceFrameHistory of(CellMember member) {
        return new DeviceFrameHistory(
                member, List.of(), List.of(), 0, List.of(), FIRST_EPOCH_FRAMES, LifetimeSums.NONE);
    }

    DeviceFrameHistory withGaps(GapCounts more) {
        List<GapCounts> stretches = new ArrayList<>(epochs);
        stretches.add(
                stretches.isEmpty()
                        ? more
                        : stretches.remove(stretches.size() - 1).plus(more));
        return new DeviceFrameHistory(member, waiting, open, blocks, stretches, epochFrames, lifetime);
    }

    DeviceFrameHistory withMember(CellMember other) {
        return new DeviceFrameHistory(other, waiting, open, blocks, epochs, epochFrames, lifetime);
    }

    /** Returns the history with more judged frames, and stores the blocks that they fill. */
    DeviceFrameHistory plus(List<Frame> judged, List<Frame> stillWaiting, CellId cell, SiteStore store) {
        List<Frame> frames = new ArrayList<>(open);
        frames.addAll(judged);
        long filled = blocks;
        int from = 0;
        for (; frames.size() - from >= BLOCK_FRAMES; from += BLOCK_FRAMES) {
            store.putBlock(
                    cell,
                    member.id(),
                    (int) (filled++ % RING_BLOCKS),
                    List.copyOf(frames.subList(from, from + BLOCK_FRAMES)));
        }
        List<GapCounts> stretches = new ArrayList<>(epochs);
        long length = epochFrames;
        if (!judged.isEmpty()) {
            boolean full =
                    stretches.isEmpty() || stretches.get(stretches.size() - 1).expected() >= length;
            if (full && stretches.size() == DeviceSnapshot.MAX_EPOCHS) {
                stretches = new ArrayList<>(IntStream.range(0, epochs.size() / 2)
                        .mapToObj(i -> epochs.get(2 * i).plus(epochs.get(2 * i + 1)))
                        .toList());
                length *= 2;
            }
            stretches.add(GapCounts.of(judged).plus(full ? GapCounts.NONE : stretches.remove(stretches.size() - 1)));
        }
        return new DeviceFrameHistory(
                member,
                List.copyOf(stillWaiting),
                List.copyOf(frames.subList(from, frames.size())),
                filled,
                stretches,
                length,
                from == 0 ? lifetime : LifetimeSums.of(lifetime, frames.subList(0, from)));
    }

    DeviceSnapshot snapshot(boolean active, int maxFrames, CellId cell, SiteStore store) {
        List<Frame> frames = new ArrayList<>();
        for (long block = Math.max(0, blocks - Math.min(RING_BLOCKS, 1 + maxFrames / BLOCK_FRAMES));
                block < blocks;
                block++) {
            frames.addAll(store.block(cell, member.id(), (int) (block % RING_BLOCKS)));
        }
        frames.addAll(open);
        return new DeviceSnapshot(
                member.id(),
                member.name(),
                active,
                List.copyOf(frames.subList(Math.max(0, frames.size() - maxFrames), frames.size())),
                epochs,
                LifetimeSums.of(lifetime, open));
    }
}
