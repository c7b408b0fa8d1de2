/** Writes measurements to the user's databases and brokers. */
@NullMarked
package org.loratwin.connectors.sink;

import org.jspecify.annotations.NullMarked;
