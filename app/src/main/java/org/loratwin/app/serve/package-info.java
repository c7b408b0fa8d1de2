/** The service: sources, webhooks and health around one pipeline. */
@NullMarked
package org.loratwin.app.serve;

import org.jspecify.annotations.NullMarked;
