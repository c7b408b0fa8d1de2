/** The processor that keeps one partition's sites, and decides for their cells. */
@NullMarked
package org.loratwin.topology.site;

import org.jspecify.annotations.NullMarked;
