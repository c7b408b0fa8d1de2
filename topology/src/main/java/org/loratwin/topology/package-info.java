/** The Kafka Streams topologies: thin processors that load state, call the twin module and forward. */
@NullMarked
package org.loratwin.topology;

import org.jspecify.annotations.NullMarked;
