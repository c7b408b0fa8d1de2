/** The HTTP server, its access control and the dashboard's files. */
@NullMarked
package org.loratwin.app.web;

import org.jspecify.annotations.NullMarked;
