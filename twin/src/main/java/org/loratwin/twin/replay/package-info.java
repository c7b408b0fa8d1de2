/** What a whole recording shows, and what the twin makes of it. */
@NullMarked
package org.loratwin.twin.replay;

import org.jspecify.annotations.NullMarked;
