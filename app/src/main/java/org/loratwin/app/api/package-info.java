/** The routes of the JSON API and their handlers. */
@NullMarked
package org.loratwin.app.api;

import org.jspecify.annotations.NullMarked;
