/** All of loratwin's reasoning, with no Kafka, Avro, JSON, files or clock. */
@NullMarked
package org.loratwin.twin;

import org.jspecify.annotations.NullMarked;
