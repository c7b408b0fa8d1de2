/** Opens compressed files, archives, workbooks, Parquet files and database dumps. */
@NullMarked
package org.loratwin.connectors.container;

import org.jspecify.annotations.NullMarked;
