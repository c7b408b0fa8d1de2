/** All that is kept for one device, and what it reports to its site. */
@NullMarked
package org.loratwin.twin.device;

import org.jspecify.annotations.NullMarked;
