/** Finds events inside envelopes, strings and log lines. */
@NullMarked
package org.loratwin.connectors.envelope;

import org.jspecify.annotations.NullMarked;
