/** The commands that back up and reset what is stored. */
@NullMarked
package org.loratwin.app.storage;

import org.jspecify.annotations.NullMarked;
