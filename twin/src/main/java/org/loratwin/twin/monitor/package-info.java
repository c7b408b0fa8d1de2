/** The whole control loop in one thread, with no broker. */
@NullMarked
package org.loratwin.twin.monitor;

import org.jspecify.annotations.NullMarked;
