/** What a device keeps, in bounded space, of when it lost frames and of who heard the others. */
@NullMarked
package org.loratwin.twin.history;

import org.jspecify.annotations.NullMarked;
