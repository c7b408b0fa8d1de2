/** The paper's table and figures, recomputed. */
@NullMarked
package org.loratwin.app.paper;

import org.jspecify.annotations.NullMarked;
