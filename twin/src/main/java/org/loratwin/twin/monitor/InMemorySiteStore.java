package org.loratwin.twin.monitor;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.site.DeviceFrameHistory;
import org.loratwin.twin.site.SiteStore;

/** Keeps sites' histories on the heap. */
final class InMemorySiteStore implements SiteStore {
    private final Map<CellId, Map<String, DeviceFrameHistory>> histories = new HashMap<>();
    private final Map<BlockKey, List<Frame>> blocks = new HashMap<>();

    private final Map<DeviceKey, DeviceController.State> controllers = new HashMap<>();

    private record DeviceKey(String siteId, String deviceId) {}

    private record BlockKey(CellId cell, String deviceId, int slot) {}

    @Override
    public @Nullable DeviceFrameHistory history(CellId cell, String deviceId) {
        return histories.getOrDefault(cell, Map.of()).get(deviceId);
    }

    @Override
    public void putHistory(CellId cell, DeviceFrameHistory history) {
        histories
                .computeIfAbsent(cell, unused -> new HashMap<>())
                .put(history.member().id(), history);
    }

    @Override
    public void deleteHistory(CellId cell, String deviceId) {
        requireNonNull(histories.get(cell)).remove(deviceId);
        IntStream.range(0, DeviceFrameHistory.RING_BLOCKS)
                .forEach(slot -> blocks.remove(new BlockKey(cell, deviceId, slot)));
    }

    @Override
    public void forEachHistory(CellId cell, Consumer<DeviceFrameHistory> visitor) {
        histories.getOrDefault(cell, Map.of()).values().forEach(visitor);
    }

    @Override
    public List<Frame> block(CellId cell, String deviceId, int slot) {
        return requireNonNull(blocks.get(new BlockKey(cell, deviceId, slot)));
    }

    @Override
    public void putBlock(CellId cell, String deviceId, int slot, List<Frame> frames) {
        blocks.put(new BlockKey(cell, deviceId, slot), frames);
    }

    @Override
    public DeviceController.@Nullable State controller(String siteId, String deviceId) {
        return controllers.get(new DeviceKey(siteId, deviceId));
    }

    @Override
    public void putController(String siteId, DeviceController.State state) {
        controllers.put(new DeviceKey(siteId, state.deviceId()), state);
    }

    @Override
    public void deleteController(String siteId, String deviceId) {
        controllers.remove(new DeviceKey(siteId, deviceId));
    }
}
