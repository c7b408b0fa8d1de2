/** The documents that the JSON API answers with. */
@NullMarked
package org.loratwin.app.response;

import org.jspecify.annotations.NullMarked;
