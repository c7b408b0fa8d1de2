/** What a predictor is given, and what it answers. */
@NullMarked
package org.loratwin.twin.predict;

import org.jspecify.annotations.NullMarked;
