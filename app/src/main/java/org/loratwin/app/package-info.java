/** The loratwin program. */
@NullMarked
package org.loratwin.app;

import org.jspecify.annotations.NullMarked;
