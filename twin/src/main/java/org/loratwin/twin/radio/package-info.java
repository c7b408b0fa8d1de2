/** LoRa's physical layer and LoRaWAN's regional limits. */
@NullMarked
package org.loratwin.twin.radio;

import org.jspecify.annotations.NullMarked;
