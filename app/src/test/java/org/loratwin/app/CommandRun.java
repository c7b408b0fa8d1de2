package org.loratwin.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.loratwin.app.cli.Json;

/** A command run in this process, with what it printed. */
public record CommandRun(int exitCode, String out, String err) {
    public static CommandRun of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Loratwin.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new CommandRun(exitCode, out.toString(), err.toString());
    }

    /** Returns the one JSON document of a run that succeeded. */
    public JsonNode json() {
        assertThat(exitCode).as(err).isZero();
        try {
            return Json.MAPPER
                    .reader()
                    .with(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks for exit code 2 and one line that holds all these words. */
    public void assertRefused(String... words) {
        assertThat(exitCode).as(err).isEqualTo(2);
        assertThat(err.lines()).hasSize(1);
        assertThat(err).contains(words);
        assertThat(out).isEmpty();
    }
}
