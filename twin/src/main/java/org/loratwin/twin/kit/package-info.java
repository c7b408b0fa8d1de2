/** The device kit's wire format, its sliding-window code, and a device that speaks it. */
@NullMarked
package org.loratwin.twin.kit;

import org.jspecify.annotations.NullMarked;
