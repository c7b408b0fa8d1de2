package org.loratwin.app.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.loratwin.twin.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever stops a command into one line and an exit code. */
public final class Failures {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private Failures() {}

    public static int usage(ParameterException failure, String[] args) {
        CommandLine command = failure.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
            return BAD_INPUT;
        }
        String hint = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
        if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            hint = "did you mean " + unmatched.getSuggestions().get(0) + "?";
        }
        say(command, failure.getMessage() + " (" + hint + ")");
        return BAD_INPUT;
    }

    public static int execution(Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
        if (System.getenv("LORATWIN_DEBUG") != null) {
            failure.printStackTrace(command.getErr());
        }
        if (rootCause(failure) instanceof OutOfMemoryError) {
            return outOfMemory(command.getErr());
        }
        if (failure instanceof BadInputException) {
            say(command, String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        say(command, describe(failure));
        return FAILED;
    }

    /** Says that the heap is full. By now the command's own data is unreachable, so there is room to say it. */
    public static int outOfMemory(PrintWriter err) {
        long heapMib = Runtime.getRuntime().maxMemory() >> 20;
        err.println("loratwin: out of memory: there are too many devices for a heap of " + heapMib
                + " MiB; raise it, as with LORATWIN_OPTS=-Xmx" + (4 * heapMib + 1023) / 1024 + "g");
        return FAILED;
    }

    private static Throwable rootCause(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root;
    }

    /** Returns a failure's message with that of its root cause, which usually names what to mend. */
    public static String describe(Throwable failure) {
        Throwable root = rootCause(failure);
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        String cause = Objects.requireNonNullElse(root.getMessage(), root.toString());
        return message.contains(cause) ? message : message + ": " + cause;
    }

    private static void say(CommandLine command, String message) {
        command.getErr().println("loratwin: " + TerminalText.printable(message));
    }
}
