/** The page that a replay can write, and the tables that it shares with the terminal. */
@NullMarked
package org.loratwin.app.report;

import org.jspecify.annotations.NullMarked;
