package org.loratwin.app.faults;

import java.nio.file.Path;
import java.util.Map;
import org.loratwin.app.cluster.EmbeddedBroker;

/** A Kafka broker as a process of its own. Arguments: its folder and its port. */
final class BrokerProcess {
    private BrokerProcess() {}

    public static void main(String[] args) throws InterruptedException {
        EmbeddedBroker broker = EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), Map.of());
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        System.out.println("The broker listens");
        Thread.currentThread().join();
    }
}
