/** What all commands share: running, printing, and reading values with units. */
@NullMarked
package org.loratwin.app.cli;

import org.jspecify.annotations.NullMarked;
