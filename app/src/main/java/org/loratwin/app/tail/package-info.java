/** The tail command: a topic as JSON lines. */
@NullMarked
package org.loratwin.app.tail;

import org.jspecify.annotations.NullMarked;
