package org.loratwin.app.sink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.loratwin.app.Programs;

/** PostgreSQL, with a password and without TLS. */
public final class PostgresServer extends LocalServer {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private PostgresServer() throws IOException {}

    public static PostgresServer started() throws IOException {
        String initdb = Programs.require("initdb").getPath();
        PostgresServer server = new PostgresServer();
        Path password = Files.writeString(server.folder.resolve("password"), PASSWORD);
        if (ROOT) {
            Files.setOwner(
                    server.folder,
                    password.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        Process init = server.launch(unprivileged(
                initdb,
                "-D",
                "data",
                "-U",
                USER,
                "--pwfile=password",
                "-A",
                "scram-sha-256",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync"));
        assertThat(init.onExit().join().exitValue()).as(server.log()).isZero();
        server.start();
        return server;
    }

    /** PostgreSQL refuses to run as root. */
    private static List<String> unprivileged(String... command) {
        return Stream.concat(
                        ROOT
                                ? Stream.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups")
                                : Stream.empty(),
                        Stream.of(command))
                .toList();
    }

    @Override
    List<String> command() {
        return unprivileged(
                Programs.require("postgres").getPath(),
                "-D",
                "data",
                "-p",
                "" + port,
                "-h",
                "127.0.0.1",
                "-k",
                "",
                // A killed server would leave named shared memory behind.
                "-c",
                "dynamic_shared_memory_type=mmap");
    }

    @Override
    Callable<Boolean> answering() {
        return () -> !query("SELECT 1").isEmpty();
    }

    /** Returns the keys of a sink, for a configuration whose environment has PASSWORD. */
    public String keys() {
        return "postgresql: 'postgresql://127.0.0.1:" + port + "/postgres', username: " + USER
                + ", password: '${PASSWORD}'";
    }

    /** Runs a statement, and returns its rows with | between the columns. */
    public List<String> query(String sql) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:postgresql://127.0.0.1:" + port + "/postgres", USER, PASSWORD);
                Statement statement = connection.createStatement();
                ResultSet result = statement.execute(sql) ? statement.getResultSet() : null) {
            while (result != null && result.next()) {
                List<String> cells = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    cells.add(result.getString(column));
                }
                rows.add(String.join("|", cells));
            }
        }
        return rows;
    }
}
