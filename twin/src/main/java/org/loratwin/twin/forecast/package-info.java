/** One device's gaps, weighted by their age, and what they let one expect of its next frames. */
@NullMarked
package org.loratwin.twin.forecast;

import org.jspecify.annotations.NullMarked;
