package org.loratwin.app.cli;

/** Closes something when the process is told to stop, so that Ctrl-C leaves the data folder in order. */
public final class OnSignal implements AutoCloseable {
    private final Thread hook;

    public OnSignal(Runnable stop) {
        hook = new Thread(stop, "loratwin-stop");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The hook is running.
        }
    }
}
