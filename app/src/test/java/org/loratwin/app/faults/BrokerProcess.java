package org.loratwin.app.faults;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loratwin.app.cluster.EmbeddedBroker;

/** A Kafka broker as a process of its own. Arguments: its folder, its port, and any settings as KEY=VALUE. */
final class BrokerProcess {
    private BrokerProcess() {}

    public static void main(String[] args) throws InterruptedException {
        EmbeddedBroker broker = EmbeddedBroker.start(
                Path.of(args[0]),
                Integer.parseInt(args[1]),
                Stream.of(args)
                        .skip(2)
                        .map(setting -> setting.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        System.out.println("The broker listens");
        Thread.currentThread().join();
    }
}
