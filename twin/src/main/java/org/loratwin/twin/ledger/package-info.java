/** Counting one device's frames by their counters. */
@NullMarked
package org.loratwin.twin.ledger;

import org.jspecify.annotations.NullMarked;
