/** Describes, as data, the frames and log requests of sensors that send a span of their log on request. */
@NullMarked
package org.loratwin.twin.datalog;

import org.jspecify.annotations.NullMarked;
