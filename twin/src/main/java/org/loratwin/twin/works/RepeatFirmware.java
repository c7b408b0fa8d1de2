package org.loratwin.twin.works;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Firmware for the {@code plain} layout: the newest measurement and r older ones, with r set by a one-byte downlink. */
public final class RepeatFirmware implements Firmware {

    private static final int UPLINK_PORT = 1;
    private static final int DOWNLINK_PORT = 10;
    private static final int MEMORY = 9;

    private final Deque<byte[]> newestFirst = new ArrayDeque<>();
    private int redundancy;

    public RepeatFirmware(int redundancy) {
        this.redundancy = redundancy;
    }

    @Override
    public List<Message> measure(byte[] measurement, int roomBytes) {
        newestFirst.addFirst(measurement);
        if (newestFirst.size() > MEMORY + 1) {
            newestFirst.removeLast();
        }
        int count = Math.max(1, Math.min(Math.min(redundancy + 1, newestFirst.size()), roomBytes / measurement.length));
        ByteBuffer payload = ByteBuffer.allocate(count * measurement.length);
        newestFirst.stream().limit(count).forEach(payload::put);
        return List.of(new Message(UPLINK_PORT, payload.array()));
    }

    @Override
    public void downlink(Message message) {
        byte[] payload = message.payload();
        if (message.port() == DOWNLINK_PORT && payload.length == 1 && payload[0] >= 0 && payload[0] <= MEMORY) {
            redundancy = payload[0];
        }
    }

    @Override
    public int redundancy() {
        return redundancy;
    }
}
