package org.loratwin.twin.site;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.frame.Frame;

/** Where sites keep their members' histories, which are too many to hold in memory. */
public interface SiteStore {
    @Nullable
    DeviceFrameHistory history(CellId cell, String deviceId);

    void putHistory(CellId cell, DeviceFrameHistory history);

    /** Deletes a device's history with its blocks. */
    void deleteHistory(CellId cell, String deviceId);

    /** Visits a cell's histories in any order. */
    void forEachHistory(CellId cell, Consumer<DeviceFrameHistory> visitor);

    /** Returns a block that was put before. */
    List<Frame> block(CellId cell, String deviceId, int slot);

    void putBlock(CellId cell, String deviceId, int slot, List<Frame> frames);

    DeviceController.@Nullable State controller(String siteId, String deviceId);

    void putController(String siteId, DeviceController.State state);

    void deleteController(String siteId, String deviceId);
}
