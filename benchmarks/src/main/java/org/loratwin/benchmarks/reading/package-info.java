/** How fast recordings are replayed, and in how much memory. */
@NullMarked
package org.loratwin.benchmarks.reading;

import org.jspecify.annotations.NullMarked;
