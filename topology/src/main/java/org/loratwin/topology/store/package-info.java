/** State stores, with the heap cache that spares most events a read and a write. */
@NullMarked
package org.loratwin.topology.store;

import org.jspecify.annotations.NullMarked;
