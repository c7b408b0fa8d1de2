/** Starts, watches and stops one instance's topologies and clients. */
@NullMarked
package org.loratwin.app.runtime;

import org.jspecify.annotations.NullMarked;
