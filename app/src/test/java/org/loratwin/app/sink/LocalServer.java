package org.loratwin.app.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.connectors.mqtt.TestBroker;

/** A real server on a free port of loopback, with a folder of its own, that can be killed and started again. */
public abstract class LocalServer implements AutoCloseable {
    public static final String USER = "plant";
    public static final String PASSWORD = "s3cret-horse";

    public final int port = TestBroker.freePort();
    final Path folder;
    private Process process;

    LocalServer() throws IOException {
        folder = Files.createTempDirectory("loratwin-test-server");
    }

    abstract List<String> command();

    /** Fails, or returns false, while the server does not answer yet. */
    abstract Callable<Boolean> answering();

    public final void start() throws IOException {
        process = launch(command());
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(50))
                .failFast(this::requireAlive)
                .ignoreExceptions()
                .until(answering());
    }

    private void requireAlive() {
        if (!process.isAlive()) {
            throw new AssertionError("the server ended: " + log());
        }
    }

    final Process launch(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    final String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGKILL to the server and to all its processes. */
    public final void kill() {
        if (process != null) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            process.onExit().join();
        }
    }

    @Override
    public void close() {
        kill();
        DataFolder.delete(folder);
    }
}
