/** Warnings: where the events cannot tell what happened, or a figure rests on an assumption. */
@NullMarked
package org.loratwin.twin.warning;

import org.jspecify.annotations.NullMarked;
