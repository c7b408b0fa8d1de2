/** The service's YAML file and payload layouts, with errors that name the file, line and key. */
@NullMarked
package org.loratwin.app.config;

import org.jspecify.annotations.NullMarked;
