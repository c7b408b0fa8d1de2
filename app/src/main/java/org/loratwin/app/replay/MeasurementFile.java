package org.loratwin.app.replay;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.StandardOutput;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.export.MeasurementCsv;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.replay.RepairReplay;

/** The CSV that {@code --measurements} asks for. Without a file it collects nothing, and only passes misfits and reports on. */
final class MeasurementFile implements Monitor.Listener, AutoCloseable {
    private static final String FLAG = "--measurements";

    private final @Nullable Path file;
    private final PayloadLayout layout;
    private final MisfitLog misfits;
    private final RepairReplay repair;
    private final MeasurementCsv csv = new MeasurementCsv();

    MeasurementFile(@Nullable Path file, PayloadLayout layout, MisfitLog misfits, RepairReplay repair) {
        this.repair = repair;
        this.file = file;
        this.layout = layout;
        this.misfits = misfits;
    }

    static boolean printed(@Nullable Path file) {
        return file != null && file.toString().equals("-");
    }

    static void check(@Nullable Path file, List<Path> others) {
        if (file != null && !printed(file)) {
            new OutputFile(FLAG, file).check(others);
        }
    }

    @Override
    public void measurement(Device device, Measurement measurement) {
        if (file != null) {
            csv.add(DecodedMeasurement.of(device, measurement, layout));
        }
    }

    @Override
    public void misfit(Uplink uplink, String reason) {
        misfits.misfit(uplink, reason);
    }

    @Override
    public void report(DeviceReport report, List<Frame> frames) {
        repair.add(report, frames);
    }

    void write(PrintWriter out) {
        if (printed(file)) {
            try {
                csv.write(new StandardOutput(out));
            } catch (IOException e) {
                throw new UncheckedIOException("cannot write the measurements", e);
            }
        } else if (file != null) {
            new OutputFile(FLAG, file).write(csv::write);
        }
    }

    @Override
    public void close() {
        csv.close();
    }
}
