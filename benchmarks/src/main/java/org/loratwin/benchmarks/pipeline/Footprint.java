package org.loratwin.benchmarks.pipeline;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** How much memory and disk is in use. */
final class Footprint {
    private Footprint() {}

    static long liveHeapMib() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }

    static long peakResidentMib(ProcessHandle process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
                .findFirst()
                .orElseThrow();
    }

    /** Leaves out Kafka's indexes, whose files are sparse. */
    static long bytesIn(File file) {
        File[] files = file.listFiles();
        if (files == null) {
            return file.getName().endsWith("index") ? 0 : file.length();
        }
        return Stream.of(files).mapToLong(Footprint::bytesIn).sum();
    }
}
