/** The ingest command: recordings go through Kafka and become decisions. */
@NullMarked
package org.loratwin.app.ingest;

import org.jspecify.annotations.NullMarked;
