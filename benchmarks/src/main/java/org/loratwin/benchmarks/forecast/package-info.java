/** Scores the devices' forecasts on recordings, by rolling origin. */
@NullMarked
package org.loratwin.benchmarks.forecast;

import org.jspecify.annotations.NullMarked;
