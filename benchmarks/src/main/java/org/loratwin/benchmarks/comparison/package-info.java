/** The same plants and seeds under every way of setting redundancy. */
@NullMarked
package org.loratwin.benchmarks.comparison;

import org.jspecify.annotations.NullMarked;
