/** What the connections to other systems share: TLS, HTTP, and failures put into words. */
@NullMarked
package org.loratwin.connectors.client;

import org.jspecify.annotations.NullMarked;
