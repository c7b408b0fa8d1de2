/** Follows a topic into a sink, from a position that Kafka keeps. */
@NullMarked
package org.loratwin.app.sink;

import org.jspecify.annotations.NullMarked;
