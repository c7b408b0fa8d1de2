/** Writes CSV that is safe to open in a spreadsheet. */
@NullMarked
package org.loratwin.connectors.csv;

import org.jspecify.annotations.NullMarked;
