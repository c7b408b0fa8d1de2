/** Writes uplinks, rejects and operators' commands onto the input topics. */
@NullMarked
package org.loratwin.app.ingress;

import org.jspecify.annotations.NullMarked;
