package org.loratwin.twin.site;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.frame.Frame;

/** Where sites keep their members' links, which are too many to hold in memory. */
public interface SiteStore {
    @Nullable
    DeviceFrameHistory link(CellId cell, String deviceId);

    void putLink(CellId cell, DeviceFrameHistory link);

    /** Visits a cell's links in any order. */
    void forEachLink(CellId cell, Consumer<DeviceFrameHistory> visitor);

    /** Returns a block that was put before. */
    List<Frame> block(CellId cell, String deviceId, int slot);

    void putBlock(CellId cell, String deviceId, int slot, List<Frame> frames);
}
