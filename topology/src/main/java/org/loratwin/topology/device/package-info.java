/** The processor that keeps one partition's devices. */
@NullMarked
package org.loratwin.topology.device;

import org.jspecify.annotations.NullMarked;
