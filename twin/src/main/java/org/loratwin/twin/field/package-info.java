/** The named numbers in a measurement's bytes. */
@NullMarked
package org.loratwin.twin.field;

import org.jspecify.annotations.NullMarked;
