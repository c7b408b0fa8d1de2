package org.loratwin.connectors.sink;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.ConnectionFailures;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.DeliveryException.Scope;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.postgresql.Driver;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Writes a row for each measurement, into a table that it creates. A row that is there already is left as it is. */
public final class PostgresSink implements Sink<DecodedMeasurement> {
    /** TimescaleDB needs the time in every unique key. */
    private static final String CREATE = """
            CREATE TABLE IF NOT EXISTS %s (
              time timestamptz NOT NULL,
              device text NOT NULL,
              number bigint NOT NULL,
              name text NOT NULL,
              site text NOT NULL,
              via text NOT NULL,
              fields jsonb NOT NULL,
              payload bytea,
              PRIMARY KEY (device, time, number))""";

    /** One statement takes the batch as one array for each column. It names the key, so a table without it is refused. */
    private static final String INSERT = """
            INSERT INTO %s (time, device, number, name, site, via, fields, payload)
            SELECT timestamptz 'epoch' + ms * interval '1 millisecond', device, number, name, site, via, fields::jsonb, payload
            FROM unnest(?::bigint[], ?::text[], ?::bigint[], ?::text[], ?::text[], ?::text[], ?::text[], ?::bytea[])
              AS batch (ms, device, number, name, site, via, fields, payload)
            ON CONFLICT (device, time, number) DO NOTHING""";

    private final Settings settings;
    private final String table;
    private @Nullable Connection connection;

    /**
     * Where the table is.
     *
     * @param table its name, perhaps after its schema's and a dot
     * @param properties the JDBC driver's, with the user and the password
     */
    public record Settings(String host, int port, String database, String table, Map<String, String> properties) {
        /** Leaves out the password. */
        @Override
        public String toString() {
            return "postgresql://" + host + ":" + port + "/" + database;
        }
    }

    public PostgresSink(Settings settings) {
        this.settings = settings;
        table = '"' + settings.table().replace("\"", "\"\"").replace(".", "\".\"") + '"';
    }

    @Override
    public String address() {
        return settings.toString();
    }

    @Override
    public void check() throws DeliveryException {
        try (Connection trial = connect()) {
            trial.setAutoCommit(false);
            createTable(trial);
            insert(trial, List.of());
            trial.rollback();
        } catch (SQLException e) {
            throw DeliveryException.forNow(reason(e), e);
        }
    }

    @Override
    public void write(List<DecodedMeasurement> records) throws DeliveryException {
        Connection open = connected();
        try {
            insert(open, records);
        } catch (SQLException e) {
            if (!records.isEmpty() && aboutRows(e)) {
                throw new DeliveryException(Scope.SOME_RECORDS, reason(e), e);
            }
            close();
            throw DeliveryException.forNow(reason(e), e);
        }
    }

    private Connection connected() throws DeliveryException {
        try {
            if (connection == null) {
                connection = connect();
                createTable(connection);
            }
            return connection;
        } catch (SQLException e) {
            close();
            throw DeliveryException.forNow(reason(e), e);
        }
    }

    private Connection connect() throws SQLException {
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "ApplicationName",
                "loratwin",
                "connectTimeout",
                "10",
                "loginTimeout",
                "15",
                "socketTimeout",
                "60",
                "tcpKeepAlive",
                "true"));
        properties.putAll(settings.properties());
        String url = "jdbc:postgresql://" + settings.host() + ":" + settings.port() + "/"
                + HttpEndpoint.encode(settings.database());
        return Objects.requireNonNull(new Driver().connect(url, properties));
    }

    /** Looks first, since even CREATE TABLE IF NOT EXISTS needs the right to create. */
    private void createTable(Connection open) throws SQLException {
        try (PreparedStatement lookUp = open.prepareStatement("SELECT 1 WHERE to_regclass(?) IS NULL");
                Statement create = open.createStatement()) {
            lookUp.setString(1, table);
            try (ResultSet missing = lookUp.executeQuery()) {
                if (missing.next()) {
                    create.execute(CREATE.formatted(table));
                }
            }
        }
    }

    private void insert(Connection open, List<DecodedMeasurement> rows) throws SQLException {
        try (PreparedStatement insert = open.prepareStatement(INSERT.formatted(table))) {
            insert.setObject(
                    1,
                    rows.stream().mapToLong(row -> row.measurement().timeMs()).toArray());
            insert.setObject(2, texts(rows, row -> row.device().id()));
            insert.setObject(
                    3,
                    rows.stream().mapToLong(row -> row.measurement().number()).toArray());
            insert.setObject(4, texts(rows, row -> row.device().name()));
            insert.setObject(5, texts(rows, row -> row.device().siteName()));
            insert.setObject(6, texts(rows, row -> row.measurement().via().label()));
            insert.setObject(
                    7,
                    texts(rows, row -> MeasurementMessage.fields(row.values()).toString()));
            insert.setArray(
                    8,
                    open.createArrayOf(
                            "bytea",
                            rows.stream().map(row -> row.measurement().value()).toArray(byte[][]::new)));
            insert.executeUpdate();
        }
    }

    /** PostgreSQL's text cannot hold a zero byte, so that becomes the symbol for one. */
    private static String[] texts(List<DecodedMeasurement> rows, Function<DecodedMeasurement, String> column) {
        return rows.stream()
                .map(row -> column.apply(row).replace('\0', '\u2400'))
                .toArray(String[]::new);
    }

    /**
     * A bad value, a limit, a trigger's exception or a named constraint is a row's fault. A missing partition, or a
     * column that needs a value, is the table's: someone can mend it, and the rows wait for that.
     */
    private static boolean aboutRows(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        ServerErrorMessage said = serverMessage(failure);
        return state.matches("22...|54000|P0001")
                || (state.matches("23...") && !state.equals("23502") && said != null && said.getConstraint() != null);
    }

    private static @Nullable ServerErrorMessage serverMessage(SQLException failure) {
        return failure instanceof PSQLException ours ? ours.getServerErrorMessage() : null;
    }

    private static String reason(SQLException failure) {
        ServerErrorMessage said = serverMessage(failure);
        if (said != null) {
            return (String.valueOf(said.getSQLState()).startsWith("28") ? "refuses our credentials: " : "answers: ")
                    + said.getMessage();
        }
        if ("08004".equals(failure.getSQLState())
                && String.valueOf(failure.getMessage()).contains("SSL")) {
            return "does not speak TLS on this port; turn ssl on there, or take sslmode out of the URL";
        }
        return failure.getCause() == null ? "fails: " + failure.getMessage() : ConnectionFailures.describe(failure);
    }

    @Override
    public void close() {
        Connection open = connection;
        connection = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (SQLException e) {
            // It was broken already.
        }
    }
}
