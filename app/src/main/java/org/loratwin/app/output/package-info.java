/** The values that commands and the API both print as JSON. Their names are public, so no internal record stands in for one. */
@NullMarked
package org.loratwin.app.output;

import org.jspecify.annotations.NullMarked;
