/** Tables: finding their columns, reading their rows, and writing our own. */
@NullMarked
package org.loratwin.connectors.csv;

import org.jspecify.annotations.NullMarked;
