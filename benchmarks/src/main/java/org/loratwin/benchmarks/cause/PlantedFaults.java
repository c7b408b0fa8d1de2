package org.loratwin.benchmarks.cause;

import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** Plants each kind of fault on several seeds, and counts how often it is named first. Takes FIRST_SEED and COUNT. */
public final class PlantedFaults {
    private PlantedFaults() {}

    public static void main(String[] args) {
        long first = args.length > 0 ? Long.parseLong(args[0]) : 2001;
        int count = args.length > 1 ? Integer.parseInt(args[1]) : 2;
        System.out.println("| Planted | Named first | Frames named over planted | False causes |");
        System.out.println("| --- | ---: | ---: | ---: |");
        for (PlantedFault fault : PlantedFault.values()) {
            List<PlantedFault.Result> results =
                    LongStream.range(first, first + count).mapToObj(fault::run).toList();
            long planted = results.stream()
                    .mapToLong(PlantedFault.Result::plantedFrames)
                    .sum();
            double named = results.stream()
                    .mapToDouble(PlantedFault.Result::namedFrames)
                    .sum();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d of %d | %s | %d |%n",
                    fault.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    results.stream().filter(PlantedFault.Result::namedFirst).count(),
                    count,
                    planted == 0 ? "" : String.format(Locale.ROOT, "%.2f", named / planted),
                    results.stream().mapToLong(PlantedFault.Result::falseCauses).sum());
            results.stream()
                    .filter(result -> !result.namedFirst() || result.falseCauses() > 0)
                    .forEach(result -> result.diagnosis().causes().stream()
                            .limit(3)
                            .forEach(cause -> System.err.printf(
                                    Locale.ROOT,
                                    "  planted %d, named %.0f: %s%n",
                                    result.plantedFrames(),
                                    cause.frames(),
                                    cause.finding())));
        }
    }
}
