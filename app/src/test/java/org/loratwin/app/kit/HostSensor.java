package org.loratwin.app.kit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.loratwin.app.Programs;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.works.Firmware.Message;

/** The C library, behind the line protocol of its host program. */
public final class HostSensor implements AutoCloseable {
    private static final HexFormat HEX = HexFormat.of();

    private final Process process;
    private final Writer input;
    private final BufferedReader output;

    public HostSensor(Path program, int measurementBytes, Scheme scheme, int r, int log, int seed) throws IOException {
        process = new ProcessBuilder(
                        program.toString(),
                        "--measurement-bytes",
                        String.valueOf(measurementBytes),
                        "--scheme",
                        scheme.label(),
                        "--redundancy",
                        String.valueOf(r),
                        "--log",
                        String.valueOf(log),
                        "--seed",
                        String.valueOf(seed))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        input = process.outputWriter(US_ASCII);
        output = process.inputReader(US_ASCII);
    }

    /** Builds the program in that folder, and returns it. */
    public static Path build(Path folder) throws IOException, InterruptedException {
        Programs.require("cc");
        Process make = new ProcessBuilder(Programs.require("make").getPath(), "BUILD=" + folder)
                .directory(SharedFiles.projectRoot().resolve("device").toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(make.getInputStream().readAllBytes(), US_ASCII);
        assertThat(make.waitFor()).as(log).isZero();
        return folder.resolve("sensor");
    }

    public List<Message> measure(byte[] measurement, int roomBytes) {
        return tell("measure " + HEX.formatHex(measurement) + " " + roomBytes);
    }

    public void downlink(int port, byte[] payload) {
        tell("down " + port + " " + HEX.formatHex(payload));
    }

    /** Sends a line, and returns the uplinks of its answer. */
    public List<Message> tell(String line) {
        try {
            input.write(line + "\n");
            input.flush();
            List<Message> uplinks = new ArrayList<>();
            for (String answer = output.readLine(); !answer.isEmpty(); answer = output.readLine()) {
                String[] words = answer.split(" ", 2);
                uplinks.add(new Message(Integer.parseInt(words[0]), HEX.parseHex(words[1])));
            }
            return uplinks;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        input.close();
        assertThat(process.onExit().join().exitValue())
                .as("the sensor took every line")
                .isZero();
    }
}
