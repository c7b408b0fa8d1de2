package org.loratwin.twin.control;

/**
 * A site's devices on one spreading factor.
 *
 * @param spreadingFactor 0 for the devices whose source names none
 */
public record CellId(String siteId, int spreadingFactor) {
    /** Returns a text that is unique to the cell. */
    public String key() {
        return siteId + "/sf" + spreadingFactor;
    }
}
