package org.loratwin.topology.message;

import org.loratwin.twin.control.CellId;

/** Where a cell's latest request starts on its topic. All cells' snapshots together would not fit an instance's heap. */
public record RequestOffset(CellId cell, int partition, long offset, int parts) {
    /** Returns its key on the progress topic. */
    public static String key(String cellKey) {
        return "request/" + cellKey;
    }
}
