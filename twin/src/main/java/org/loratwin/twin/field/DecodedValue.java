package org.loratwin.twin.field;

import org.jspecify.annotations.Nullable;

/**
 * What one field of a measurement holds.
 *
 * @param value always finite; null if the sensor had no reading
 * @param unit empty if there is none
 */
public record DecodedValue(String name, @Nullable Double value, String unit) {}
