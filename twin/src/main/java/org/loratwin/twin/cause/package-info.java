/** Why frames were lost: the causes and the gateways that the devices' histories show together. */
@NullMarked
package org.loratwin.twin.cause;

import org.jspecify.annotations.NullMarked;
