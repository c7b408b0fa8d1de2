package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;

/**
 * Whether a source of uplinks is delivering.
 *
 * @param reason why it is down, without secrets; null while it is up
 */
public record SourceState(String name, boolean up, @Nullable String reason) {}
