/** The flags that name a recording and say how to read and judge it. */
@NullMarked
package org.loratwin.app.input;

import org.jspecify.annotations.NullMarked;
