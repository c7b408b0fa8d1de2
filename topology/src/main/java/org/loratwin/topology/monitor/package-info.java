/** The monitor topology: it counts each device's uplinks, and watches each cell's triggers. */
@NullMarked
package org.loratwin.topology.monitor;

import org.jspecify.annotations.NullMarked;
