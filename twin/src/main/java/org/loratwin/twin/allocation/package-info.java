/** The paper's procedure: the limits on r, and the choice of r* and r̃. */
@NullMarked
package org.loratwin.twin.allocation;

import org.jspecify.annotations.NullMarked;
