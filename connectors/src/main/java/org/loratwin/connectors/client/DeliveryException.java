package org.loratwin.connectors.client;

import org.jspecify.annotations.Nullable;

/**
 * Another system did not take what it was sent. The message goes on from the system's address, as in "refuses our
 * credentials", and holds no secret.
 */
public final class DeliveryException extends Exception {
    private final Scope scope;

    /** What the failure is about. */
    public enum Scope {
        /** The system or the way to it, so the same records may be taken later. */
        CONNECTION,
        /** At least one of the records, which will never be taken. */
        SOME_RECORDS,
        /** Every one of the records. */
        ALL_RECORDS
    }

    public DeliveryException(Scope scope, String reason, @Nullable Throwable cause) {
        super(reason, cause);
        this.scope = scope;
    }

    public static DeliveryException forNow(String reason, @Nullable Throwable cause) {
        return new DeliveryException(Scope.CONNECTION, reason, cause);
    }

    public Scope scope() {
        return scope;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
