package org.loratwin.app.serve;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Hears SIGTERM and SIGINT. A shutdown hook would too, but the process would then exit with 143, which a supervisor takes
 * for a failure. The JDK keeps {@code sun.misc.Signal} for this purpose, but warns of any use at compile time.
 */
final class StopSignals implements AutoCloseable {
    private final CompletableFuture<Void> heard = new CompletableFuture<>();
    private final Map<String, Object> earlierHandlers = new ConcurrentHashMap<>();

    StopSignals() {
        try {
            Runnable stop = this::close;
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(stop);
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    Class.forName("sun.misc.SignalHandler"), MethodHandles.dropArguments(run, 0, Object.class));
            for (String name : List.of("TERM", "INT")) {
                earlierHandlers.put(name, handle(name, handler));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this Java cannot handle signals", e);
        }
    }

    private static Object handle(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        return signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }

    CompletableFuture<Void> heard() {
        return heard;
    }

    /** Gives the signals back, so that a second one ends the process at once. */
    @Override
    public void close() {
        try {
            for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
                handle(earlier.getKey(), earlier.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this Java cannot handle signals", e);
        } finally {
            heard.complete(null);
        }
    }
}
