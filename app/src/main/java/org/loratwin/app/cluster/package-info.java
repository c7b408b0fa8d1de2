/** Opens the Kafka cluster or the embedded broker, with the data folder and the topics. */
@NullMarked
package org.loratwin.app.cluster;

import org.jspecify.annotations.NullMarked;
