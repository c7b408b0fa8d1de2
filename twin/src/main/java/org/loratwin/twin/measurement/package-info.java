/** Payload layouts, and the measurements that frames carry. */
@NullMarked
package org.loratwin.twin.measurement;

import org.jspecify.annotations.NullMarked;
