/** Fits the simulator's powers, fading and unexplained loss to a cell's evidence. */
@NullMarked
package org.loratwin.twin.fit;

import org.jspecify.annotations.NullMarked;
