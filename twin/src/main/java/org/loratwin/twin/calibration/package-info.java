/** The twin: it learns a cell from its uplinks, replays it in the simulator, and answers "what if". */
@NullMarked
package org.loratwin.twin.calibration;

import org.jspecify.annotations.NullMarked;
