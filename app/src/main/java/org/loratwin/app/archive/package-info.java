/** Reads measurements back from their topic. */
@NullMarked
package org.loratwin.app.archive;

import org.jspecify.annotations.NullMarked;
