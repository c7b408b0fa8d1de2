package org.loratwin.connectors.event;

import org.jspecify.annotations.Nullable;

/** Steps through one JSON value. After a key or an item it is at a value; one that is not read is skipped by the next step. */
interface JsonTokens {
    int position();

    boolean atObject();

    boolean atArray();

    boolean atTrue();

    /** Enters the object, and returns its first key, or null if it is empty. */
    @Nullable
    JsonKey firstKey();

    /** Returns the next key, or null at the end of the object. */
    @Nullable
    JsonKey nextKey();

    /** Enters the array, and returns whether it has an item. */
    boolean firstItem();

    boolean nextItem();

    /** Reads a string, or a number as it is written; else returns "". */
    String text();

    /** Reads text that recurs from event to event. */
    String name();

    /** Reads a number, also one in quotes; else returns NaN. */
    double number();

    /** Reads a date or an epoch time; else returns {@link Times#NONE}. */
    long timeMs();

    /** Returns what stands between that position and this one, without quotes. */
    String written(int from);
}
