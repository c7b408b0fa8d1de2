/** The web server: the dashboard, its JSON API, metrics, and the guard before them. */
@NullMarked
package org.loratwin.app.web;

import org.jspecify.annotations.NullMarked;
