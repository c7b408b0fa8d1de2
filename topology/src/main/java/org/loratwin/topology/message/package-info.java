/** The topics, and the messages on them that are not the twin module's own records. */
@NullMarked
package org.loratwin.topology.message;

import org.jspecify.annotations.NullMarked;
