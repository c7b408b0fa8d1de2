/** The export command: measurements as CSV. */
@NullMarked
package org.loratwin.app.export;

import org.jspecify.annotations.NullMarked;
