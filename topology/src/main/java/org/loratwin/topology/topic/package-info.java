/** The topics, the typed records that each holds, and the dispatch of records to their handlers. */
@NullMarked
package org.loratwin.topology.topic;

import org.jspecify.annotations.NullMarked;
