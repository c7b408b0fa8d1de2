package org.loratwin.twin.monitor;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.site.DeviceFrameHistory;
import org.loratwin.twin.site.SiteStore;

/** Keeps sites' links on the heap. */
final class InMemorySiteStore implements SiteStore {
    private final Map<CellId, Map<String, DeviceFrameHistory>> links = new HashMap<>();
    private final Map<BlockKey, List<Frame>> blocks = new HashMap<>();

    private record BlockKey(CellId cell, String deviceId, int slot) {}

    @Override
    public @Nullable DeviceFrameHistory link(CellId cell, String deviceId) {
        return links.getOrDefault(cell, Map.of()).get(deviceId);
    }

    @Override
    public void putLink(CellId cell, DeviceFrameHistory link) {
        links.computeIfAbsent(cell, unused -> new HashMap<>()).put(link.member().id(), link);
    }

    @Override
    public void forEachLink(CellId cell, Consumer<DeviceFrameHistory> visitor) {
        links.getOrDefault(cell, Map.of()).values().forEach(visitor);
    }

    @Override
    public List<Frame> block(CellId cell, String deviceId, int slot) {
        return requireNonNull(blocks.get(new BlockKey(cell, deviceId, slot)));
    }

    @Override
    public void putBlock(CellId cell, String deviceId, int slot, List<Frame> frames) {
        blocks.put(new BlockKey(cell, deviceId, slot), frames);
    }
}
