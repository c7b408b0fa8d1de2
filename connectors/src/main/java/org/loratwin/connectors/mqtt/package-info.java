/** Uplinks from a network server's MQTT broker, and downlinks to it. */
@NullMarked
package org.loratwin.connectors.mqtt;

import org.jspecify.annotations.NullMarked;
