/** The one simulator: frames on air, what the gateways decode of them, and plants built on that. */
@NullMarked
package org.loratwin.twin.simulator;

import org.jspecify.annotations.NullMarked;
