/** Raises alerts on one instance, and sends them to webhooks and brokers. */
@NullMarked
package org.loratwin.app.alert;

import org.jspecify.annotations.NullMarked;
