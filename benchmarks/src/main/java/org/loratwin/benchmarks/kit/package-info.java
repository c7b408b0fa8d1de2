/** The device kit: what its code recovers, and how fast. */
@NullMarked
package org.loratwin.benchmarks.kit;

import org.jspecify.annotations.NullMarked;
