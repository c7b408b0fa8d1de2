package org.loratwin.twin.control;

/** Whose decisions a site's devices follow. Cells decide under either, and pins bind under either. */
public enum Scope {
    /** Each device's own. */
    DEVICE,
    /** Those of a device's cell. */
    CELL
}
