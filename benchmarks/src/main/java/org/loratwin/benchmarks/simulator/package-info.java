/** The simulator's speed. */
@NullMarked
package org.loratwin.benchmarks.simulator;

import org.jspecify.annotations.NullMarked;
