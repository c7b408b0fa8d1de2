/** What a cell's received frames show without any simulation: send times, powers and gaps. */
@NullMarked
package org.loratwin.twin.evidence;

import org.jspecify.annotations.NullMarked;
