/** Predicts a cell's loss at every r, from its evidence and its fitted simulation. */
@NullMarked
package org.loratwin.twin.calibration;

import org.jspecify.annotations.NullMarked;
