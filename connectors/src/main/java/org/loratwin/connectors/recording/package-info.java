/** Files, folders and standard input, read into uplinks in time order. */
@NullMarked
package org.loratwin.connectors.recording;

import org.jspecify.annotations.NullMarked;
