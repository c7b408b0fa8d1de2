/** The whole pipeline on a real broker: throughput, memory and latency. */
@NullMarked
package org.loratwin.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
