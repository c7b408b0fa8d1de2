package org.loratwin.twin;

/** The user's input is at fault. The message names the cause in one line, and is shown as it stands. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
