/** Turns the twin's values into Avro records and bytes, and back. */
@NullMarked
package org.loratwin.topology.codec;

import org.jspecify.annotations.NullMarked;
