/** A simulated works with several gateways and ADR, which shares no code with the twin and so can judge it. */
@NullMarked
package org.loratwin.twin.works;

import org.jspecify.annotations.NullMarked;
