/** Runs the topologies on an embedded broker or a cluster, feeds them, and shows what they have found. */
@NullMarked
package org.loratwin.app.kafka;

import org.jspecify.annotations.NullMarked;
