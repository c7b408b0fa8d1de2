/** Uplinks, and the counting of received and lost frames by their counters. */
@NullMarked
package org.loratwin.twin.frame;

import org.jspecify.annotations.NullMarked;
