/** Decides when an alert is raised, and when it clears. */
@NullMarked
package org.loratwin.twin.alert;

import org.jspecify.annotations.NullMarked;
