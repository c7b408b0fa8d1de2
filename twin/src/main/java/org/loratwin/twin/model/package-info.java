/** The paper's analysis of the failure probability (its section IV), and the lookup table built on it. */
@NullMarked
package org.loratwin.twin.model;

import org.jspecify.annotations.NullMarked;
