/** Loss rates and their intervals, from counted gaps. */
@NullMarked
package org.loratwin.twin.estimate;

import org.jspecify.annotations.NullMarked;
