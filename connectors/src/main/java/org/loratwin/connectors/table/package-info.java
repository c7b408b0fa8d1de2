/** CSV and TSV exports, whatever their columns, separators and spellings. */
@NullMarked
package org.loratwin.connectors.table;

import org.jspecify.annotations.NullMarked;
