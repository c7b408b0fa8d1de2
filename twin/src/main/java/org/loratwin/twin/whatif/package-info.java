/** The questions that can be put to a calibrated cell, and their answers. */
@NullMarked
package org.loratwin.twin.whatif;

import org.jspecify.annotations.NullMarked;
