package org.loratwin.connectors.container;

import java.io.IOException;
import org.loratwin.connectors.table.FrameTable;
import org.loratwin.connectors.table.NoTableException;
import org.loratwin.connectors.table.TableSettings;

/** Receives what a container holds. Nothing is ever unpacked to disk under a name that the container gives. */
public interface ContainerListener {
    /** Reads a file of an archive, whose stream is good only during the call. */
    void file(String name, UnpackedStream bytes) throws IOException;

    /**
     * Reads a table.
     *
     * @param part such as "sheet 'March'"; empty if the container is one table
     * @param oneOfMany whether the container may as well hold tables of other things
     */
    void table(String part, boolean oneOfMany, TableOpener table) throws IOException;

    /** Hears that the container is damaged from here on, or that a part of it cannot be opened. */
    void damaged(String reason);

    /** Looks at a table's first rows. Throws {@link NoTableException} if they are no frames. */
    interface TableOpener {
        FrameTable open(String name, TableSettings settings) throws IOException;
    }
}
