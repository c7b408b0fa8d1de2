/** The commands that plan a plant before it exists: {@code allocate} and {@code simulate}. */
@NullMarked
package org.loratwin.app.planning;

import org.jspecify.annotations.NullMarked;
