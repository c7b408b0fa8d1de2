/** Sets repair beside repeats, the code and confirmed uplinks. */
@NullMarked
package org.loratwin.benchmarks.repair;

import org.jspecify.annotations.NullMarked;
