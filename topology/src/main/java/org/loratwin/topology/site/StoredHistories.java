package org.loratwin.topology.site;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.FrameBlock;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.store.WriteBackCache;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.site.DeviceFrameHistory;
import org.loratwin.twin.site.SiteStore;

/** Keeps the histories of one partition's sites in its store. */
final class StoredHistories implements SiteStore {
    private final PrefixedStore<DeviceFrameHistory> stored;
    private final WriteBackCache<DeviceFrameHistory> histories;
    private final PrefixedStore<FrameBlock> blocks;
    private final PrefixedStore<DeviceController.State> storedControllers;
    private final WriteBackCache<DeviceController.State> controllers;

    StoredHistories(TaskContext task, int cachedHistories) {
        stored = task.store("link", Codecs.FRAME_HISTORY);
        histories = new WriteBackCache<>(
                cachedHistories,
                stored::get,
                (key, history) -> task.attempt("device " + history.member().id(), () -> stored.put(key, history)));
        blocks = task.store("block", Codecs.FRAME_BLOCK);
        storedControllers = task.store("controller", Codecs.DEVICE_CONTROLLER);
        controllers = new WriteBackCache<>(
                cachedHistories,
                storedControllers::get,
                (key, state) -> task.attempt("device " + state.deviceId(), () -> storedControllers.put(key, state)));
    }

    /** The length keeps a site's ID from running into a device's, whatever they contain. */
    private static String key(CellId cell, String deviceId) {
        return cell.siteId().length() + "/" + cell.key() + "/" + deviceId;
    }

    @Override
    public @Nullable DeviceFrameHistory history(CellId cell, String deviceId) {
        return histories.get(key(cell, deviceId));
    }

    @Override
    public void putHistory(CellId cell, DeviceFrameHistory history) {
        histories.put(key(cell, history.member().id()), history);
    }

    @Override
    public void deleteHistory(CellId cell, String deviceId) {
        String key = key(cell, deviceId);
        DeviceFrameHistory history = histories.get(key);
        for (int slot = 0;
                history != null && slot < Math.min(history.blocks(), DeviceFrameHistory.RING_BLOCKS);
                slot++) {
            blocks.delete(key + "/" + slot);
        }
        histories.remove(key);
        stored.delete(key);
    }

    @Override
    public void forEachHistory(CellId cell, Consumer<DeviceFrameHistory> visitor) {
        histories.writeBack();
        stored.forEach(key(cell, ""), (key, history) -> visitor.accept(history));
    }

    @Override
    public List<Frame> block(CellId cell, String deviceId, int slot) {
        return Objects.requireNonNull(blocks.get(key(cell, deviceId) + "/" + slot))
                .frames();
    }

    @Override
    public void putBlock(CellId cell, String deviceId, int slot, List<Frame> frames) {
        blocks.put(key(cell, deviceId) + "/" + slot, new FrameBlock(frames));
    }

    private static String key(String siteId, String deviceId) {
        return siteId.length() + "/" + siteId + "/" + deviceId;
    }

    @Override
    public DeviceController.@Nullable State controller(String siteId, String deviceId) {
        return controllers.get(key(siteId, deviceId));
    }

    @Override
    public void putController(String siteId, DeviceController.State state) {
        controllers.put(key(siteId, state.deviceId()), state);
    }

    @Override
    public void deleteController(String siteId, String deviceId) {
        controllers.remove(key(siteId, deviceId));
        storedControllers.delete(key(siteId, deviceId));
    }

    void writeBack() {
        controllers.writeBack();
        histories.writeBack();
    }
}
