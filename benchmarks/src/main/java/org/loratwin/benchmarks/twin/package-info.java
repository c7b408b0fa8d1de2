/** How true and how quick the twin is. */
@NullMarked
package org.loratwin.benchmarks.twin;

import org.jspecify.annotations.NullMarked;
