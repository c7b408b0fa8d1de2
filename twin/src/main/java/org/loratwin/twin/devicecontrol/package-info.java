/** Chooses each device's own setting: the cheapest that meets the target within the device's limits. */
@NullMarked
package org.loratwin.twin.devicecontrol;

import org.jspecify.annotations.NullMarked;
