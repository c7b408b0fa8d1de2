/** A site's cells: their members, clocks and evidence. */
@NullMarked
package org.loratwin.twin.site;

import org.jspecify.annotations.NullMarked;
