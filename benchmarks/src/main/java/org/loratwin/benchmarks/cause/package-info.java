/** Whether faults that are planted in a simulated works are named, and nothing else. */
@NullMarked
package org.loratwin.benchmarks.cause;

import org.jspecify.annotations.NullMarked;
