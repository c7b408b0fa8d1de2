/** Follows the published topics, so that every instance can answer for all devices. */
@NullMarked
package org.loratwin.app.readmodel;

import org.jspecify.annotations.NullMarked;
