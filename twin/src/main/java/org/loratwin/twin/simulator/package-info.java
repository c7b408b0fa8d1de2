/** The one simulator: frames on air, their fates at a gateway, and plants built on that. */
@NullMarked
package org.loratwin.twin.simulator;

import org.jspecify.annotations.NullMarked;
