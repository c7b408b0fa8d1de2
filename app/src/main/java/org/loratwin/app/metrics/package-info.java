/** The metrics that Prometheus scrapes. */
@NullMarked
package org.loratwin.app.metrics;

import org.jspecify.annotations.NullMarked;
