package org.loratwin.benchmarks.simulator;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.simulator.PlantDesign;
import org.loratwin.twin.simulator.Sender;

/** The baseline: the same plant as a textbook simulation, with a priority queue of sensors and an object per frame. */
final class QueueSimulator {
    private static final class Node {
        final Sender sender;
        final double meanMw;
        long index;
        double start;
        int lossesInARow;

        Node(Sender sender) {
            this.sender = sender;
            meanMw = Math.pow(10, sender.meanPowerDbm() / 10);
        }
    }

    private static final class Packet {
        final Node node;
        final double exposedUntil;
        final double powerMw;
        boolean lost;

        Packet(Node node, double exposedUntil, double powerMw) {
            this.node = node;
            this.exposedUntil = exposedUntil;
            this.powerMw = powerMw;
        }
    }

    private QueueSimulator() {}

    /** Returns the measurements lost at that r under Rayleigh fading. */
    static long run(PlantDesign design, int sensors, int r, double durationSeconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PriorityQueue<Node> due = new PriorityQueue<>(Comparator.comparingDouble(node -> node.start));
        for (Sender sender : design.deploy(sensors, r, seed).senders()) {
            Node node = new Node(sender);
            node.start = sender.phaseSeconds() + design.jitterSeconds() * random.nextDouble();
            due.add(node);
        }
        double exposure = (design.plan().airtimeMs(r)
                        - Receiver.harmlessOverlapMs(design.plan().modulation()))
                / 1000;
        double sensitivityMw = Math.pow(10, design.receiver().sensitivityDbm() / 10);
        List<ArrayDeque<Packet>> onAir = Stream.generate(ArrayDeque<Packet>::new)
                .limit(design.channels())
                .toList();
        long lost = 0;
        while (due.element().start < durationSeconds) {
            Node node = due.remove();
            ArrayDeque<Packet> channel = onAir.get(random.nextInt(onAir.size()));
            while (!channel.isEmpty() && channel.element().exposedUntil <= node.start) {
                Packet ended = channel.remove();
                ended.node.lossesInARow = ended.lost ? ended.node.lossesInARow + 1 : 0;
                lost += ended.node.lossesInARow > r ? 1 : 0;
            }
            Packet packet = new Packet(node, node.start + exposure, node.meanMw * random.nextExponential());
            packet.lost = packet.powerMw < sensitivityMw;
            for (Packet other : channel) {
                if (packet.powerMw >= sensitivityMw && other.powerMw >= sensitivityMw) {
                    packet.lost |= packet.powerMw < design.receiver().captureRatio() * other.powerMw;
                    other.lost |= other.powerMw < design.receiver().captureRatio() * packet.powerMw;
                }
            }
            channel.add(packet);
            node.index++;
            node.start = node.sender.phaseSeconds()
                    + node.index * node.sender.periodSeconds()
                    + design.jitterSeconds() * random.nextDouble();
            due.add(node);
        }
        return lost;
    }
}
