package org.loratwin.twin.control;

import org.jspecify.annotations.Nullable;

/**
 * An operator's request to fix a cell's r.
 *
 * @param redundancy null to release it
 */
public record Pin(CellId cell, @Nullable Integer redundancy) {}
