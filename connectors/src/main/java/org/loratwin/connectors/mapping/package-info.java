/** The table that maps other network servers' fields to ours, and which a user can extend. */
@NullMarked
package org.loratwin.connectors.mapping;

import org.jspecify.annotations.NullMarked;
