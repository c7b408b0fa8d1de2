package org.loratwin.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A process that can be killed and started again. */
final class ChildProcess implements AutoCloseable {
    private final List<String> command;
    private final Path log;
    private Process process;
    private int outputBeforeStart;

    ChildProcess(Path log, List<String> command) {
        this.log = log;
        this.command = command;
    }

    /** A JVM with the tests' class path. */
    ChildProcess(Path log, Class<?> main, Object... args) {
        this(
                log,
                Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "-Xmx512m",
                                        "-XX:+UseSerialGC",
                                        "-XX:TieredStopAtLevel=1",
                                        // A killed process leaves RocksDB's unpacked library behind.
                                        "-Djava.io.tmpdir=" + log.getParent(),
                                        "-Dorg.slf4j.simpleLogger.log.org.loratwin.topology.twin=debug",
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        main.getName()),
                                Stream.of(args))
                        .map(Object::toString)
                        .toList());
    }

    ChildProcess start() throws IOException {
        outputBeforeStart = Files.exists(log) ? output().length() : 0;
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        return this;
    }

    boolean alive() {
        return process != null && process.isAlive();
    }

    /** Returns how many lines of its output hold that text. */
    long said(String text) throws IOException {
        return output().lines().filter(line -> line.contains(text)).count();
    }

    boolean saidSinceStart(String text) throws IOException {
        return output().indexOf(text, outputBeforeStart) >= 0;
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Sends SIGTERM, and returns the exit code. */
    int stop() throws InterruptedException {
        process.destroy();
        return process.waitFor();
    }

    /** Sends SIGKILL. */
    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        kill();
    }
}
