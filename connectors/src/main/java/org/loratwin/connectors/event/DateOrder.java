package org.loratwin.connectors.event;

/** How to read a date such as 03/04/2024. */
public enum DateOrder {
    /** Day first. */
    DMY,
    /** Month first. */
    MDY,
    /** Year first, where the year has only two digits. */
    YMD
}
