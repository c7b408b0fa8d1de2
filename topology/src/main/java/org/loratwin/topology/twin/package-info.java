/** The twin topology: it answers the cells' requests, on threads of its own. */
@NullMarked
package org.loratwin.topology.twin;

import org.jspecify.annotations.NullMarked;
