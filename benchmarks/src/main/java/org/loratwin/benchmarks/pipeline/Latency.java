package org.loratwin.benchmarks.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;

/** The time from an uplink to its count in the view, and from the uplink that proves a breach to its decision. */
public final class Latency {
    private static final int UPLINKS = 200;
    private static final int BREACHES = 10;

    private Latency() {}

    public static void main(String[] args) throws Exception {
        try (Scratch scratch = Scratch.make();
                Pipeline pipeline = Pipeline.startLive(
                        KafkaSettings.embedded(scratch.folder()), (id, name) -> Network.POLICY, Twin.recentOnly())) {
            pipeline.awaitReady();
            List<Double> breaches = new ArrayList<>();
            for (int site = 0; site < BREACHES; site++) {
                breaches.add(breach(pipeline, "site" + site));
            }
            uplinks(pipeline);
            print("breach to decision, 250 devices", breaches);
        }
    }

    /** Uplinks come at random moments, so that they meet every phase of the commit interval. */
    private static void uplinks(Pipeline pipeline) throws Exception {
        Network network = new Network(250);
        SplittableRandom random = new SplittableRandom(2);
        long before = pipeline.view().totals().received();
        List<Double> stored = new ArrayList<>();
        List<Double> counted = new ArrayList<>();
        List<Long> sentNs = new ArrayList<>();
        long nextNs = System.nanoTime();
        while (counted.size() < UPLINKS) {
            if (sentNs.size() < UPLINKS && System.nanoTime() >= nextNs) {
                long nowNs = System.nanoTime();
                sentNs.add(nowNs);
                pipeline.producer().send(network.next()).get();
                stored.add(msSince(nowNs));
                nextNs = nowNs + random.nextLong(200_000_000);
            }
            // One commit shows all that came before it, whatever their partitions.
            while (before + counted.size() < pipeline.view().totals().received()) {
                counted.add(msSince(sentNs.get(counted.size())));
            }
            Thread.sleep(1);
        }
        print("uplink to Kafka's acknowledgement (baseline)", stored);
        print("uplink to its count", counted);
    }

    /** A monitor beside the pipeline tells which uplink proves the breach; all before it are settled first. */
    private static double breach(Pipeline pipeline, String site) throws Exception {
        Monitor oracle = new Monitor((id, name) -> Network.POLICY, new RecountPredictor(), Monitor.Listener.NONE);
        Network network = new Network(250, site);
        FeedProducer feed = pipeline.feed(true);
        int before = pipeline.view().decisions().size();
        while (true) {
            Uplink uplink = network.next();
            oracle.acceptRealTime(uplink);
            if (!oracle.decisions().isEmpty()) {
                feed.settle();
                Thread.sleep(Math.floorMod(site.hashCode() * 397, 1000));
                long sentNs = System.nanoTime();
                pipeline.producer().send(uplink).get();
                while (pipeline.view().decisions().size() == before) {
                    Thread.sleep(1);
                }
                return msSince(sentNs);
            }
            feed.send(uplink);
        }
    }

    private static double msSince(long startNs) {
        return (System.nanoTime() - startNs) / 1e6;
    }

    private static void print(String what, List<Double> ms) {
        List<Double> sorted = ms.stream().sorted().toList();
        System.out.printf(
                "%-46s median %,6.0f ms, largest %,6.0f ms, of %d%n",
                what, sorted.get(sorted.size() / 2), sorted.get(sorted.size() - 1), sorted.size());
    }
}
