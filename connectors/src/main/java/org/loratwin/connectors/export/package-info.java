/** Measurements with their values, as they leave loratwin. */
@NullMarked
package org.loratwin.connectors.export;

import org.jspecify.annotations.NullMarked;
