/** The replay command: counts and what-if for recordings, with no broker. */
@NullMarked
package org.loratwin.app.replay;

import org.jspecify.annotations.NullMarked;
