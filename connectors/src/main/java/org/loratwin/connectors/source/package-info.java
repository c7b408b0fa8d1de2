/** The way from a live message of any transport to Kafka, and the way back for downlinks. */
@NullMarked
package org.loratwin.connectors.source;

import org.jspecify.annotations.NullMarked;
