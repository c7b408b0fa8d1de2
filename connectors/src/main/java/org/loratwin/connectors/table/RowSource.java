package org.loratwin.connectors.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table in any kind of file, in the file's order. */
public interface RowSource {
    /** Returns the next row, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** Returns the given rows, and then those of this source. */
    default RowSource after(List<Row> first) {
        Iterator<Row> ahead = first.iterator();
        return () -> ahead.hasNext() ? ahead.next() : next();
    }

    /** Takes up to that many rows. */
    default List<Row> take(int count) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Row row = next(); row != null; row = rows.size() < count ? next() : null) {
            rows.add(row);
        }
        return rows;
    }
}
