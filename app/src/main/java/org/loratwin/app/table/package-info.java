/** Tables of keys and values in a scratch RocksDB, for what would not fit the heap. */
@NullMarked
package org.loratwin.app.table;

import org.jspecify.annotations.NullMarked;
