/** One event of a network server, in JSON or protobuf, turned into an uplink. */
@NullMarked
package org.loratwin.connectors.event;

import org.jspecify.annotations.NullMarked;
