package org.loratwin.connectors.event;

/** An event cannot be counted. The message is the reason that its reject carries. */
public final class BadEventException extends RuntimeException {
    public BadEventException(String reason) {
        // A file may hold millions of these, and nobody reads their stack.
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
