/** Assembles the monitor topology from the device and site processors. */
@NullMarked
package org.loratwin.topology.monitor;

import org.jspecify.annotations.NullMarked;
