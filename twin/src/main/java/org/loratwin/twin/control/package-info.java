/** When to change a cell's r, and to what. */
@NullMarked
package org.loratwin.twin.control;

import org.jspecify.annotations.NullMarked;
