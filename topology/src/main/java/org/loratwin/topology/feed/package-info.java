/** The batch protocol by which a recording's decisions repeat exactly. */
@NullMarked
package org.loratwin.topology.feed;

import org.jspecify.annotations.NullMarked;
