package org.loratwin.topology.monitor;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.FrameBlock;
import org.loratwin.topology.store.Section;
import org.loratwin.topology.store.WriteBackCache;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.ledger.Frame;
import org.loratwin.twin.site.Link;
import org.loratwin.twin.site.SiteStore;

/** Keeps the links of one partition's sites in its store. */
final class StoredLinks implements SiteStore {
    private final Section<Link> stored;
    private final WriteBackCache<Link> links;
    private final Section<FrameBlock> blocks;

    StoredLinks(KeyValueStore<String, byte[]> store, int cachedLinks) {
        stored = new Section<>(store, "link", Link.class);
        links = new WriteBackCache<>(cachedLinks, stored::get, stored::put);
        blocks = new Section<>(store, "block", FrameBlock.class);
    }

    /** The length keeps a site's ID from running into a device's, whatever they contain. */
    private static String key(CellId cell, String deviceId) {
        return cell.siteId().length() + "/" + cell.key() + "/" + deviceId;
    }

    @Override
    public @Nullable Link link(CellId cell, String deviceId) {
        return links.get(key(cell, deviceId));
    }

    @Override
    public void putLink(CellId cell, Link link) {
        links.put(key(cell, link.member().id()), link);
    }

    @Override
    public void forEachLink(CellId cell, Consumer<Link> visitor) {
        links.writeBack();
        stored.forEach(key(cell, ""), (key, link) -> visitor.accept(link));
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

    void writeBack() {
        links.writeBack();
    }
}
