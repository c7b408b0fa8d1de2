/** The Avro schemas of every topic and store, and their encoding. */
@NullMarked
package org.loratwin.schemas;

import org.jspecify.annotations.NullMarked;
