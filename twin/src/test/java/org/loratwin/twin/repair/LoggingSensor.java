package org.loratwin.twin.repair;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.works.Firmware;

/** A sensor that behaves as its maker's manual says. Its temperature, in tenths of a degree, is its period's number. */
final class LoggingSensor implements Firmware {
    long clockOffsetSeconds;
    double clockRate = 1;

    private final boolean dragino;
    private final Map<Long, Short> log = new TreeMap<>();
    private final Queue<Message> replies = new ArrayDeque<>();

    LoggingSensor(String model) {
        dragino = model.startsWith("dragino");
    }

    @Override
    public List<Message> measure(byte[] measurement, int roomBytes) {
        short number = (short) ByteBuffer.wrap(measurement).getInt();
        log.put(
                Uplinks.START_MS / 1000
                        + clockOffsetSeconds
                        + Math.round(clockRate * number * RepairLoop.PERIOD_SECONDS),
                number);
        List<Message> uplinks = new ArrayList<>();
        uplinks.add(
                dragino
                        ? new Message(
                                2,
                                bytes(11)
                                        .putShort((short) 0xCBF6)
                                        .putShort((short) (10 * number))
                                        .putShort((short) 326)
                                        .put((byte) 1)
                                        .putInt(0x7FFF7FFF)
                                        .array())
                        : new Message(
                                85,
                                bytes(7).put(hex("0367"))
                                        .putShort(number)
                                        .put(hex("046865"))
                                        .array()));
        for (int i = 0; i < 4 && !replies.isEmpty(); i++) {
            uplinks.add(replies.remove());
        }
        return uplinks;
    }

    @Override
    public void downlink(Message message) {
        ByteBuffer request =
                bytes(message.payload().length).put(message.payload()).position(dragino ? 1 : 2);
        long from = request.getInt();
        long to = request.getInt();
        List<Map.Entry<Long, Short>> records = log.entrySet().stream()
                .filter(entry -> entry.getKey() >= from && entry.getKey() <= to)
                .limit(dragino ? 3200 : 300)
                .toList();
        replies.clear();
        if (!dragino || records.isEmpty()) {
            replies.add(
                    dragino
                            ? new Message(3, new byte[11])
                            : new Message(85, hex(records.isEmpty() ? "fc6c02" : "fc6c00")));
        }
        int perFrame = dragino ? 20 : 1;
        for (int at = 0; at < records.size(); at += perFrame) {
            List<Map.Entry<Long, Short>> part = records.subList(at, Math.min(records.size(), at + perFrame));
            ByteBuffer frame = bytes(part.size() * (dragino ? 11 : 10));
            part.forEach(record -> write(frame, record.getKey().intValue(), record.getValue()));
            replies.add(new Message(dragino ? 3 : 85, frame.array()));
        }
    }

    private void write(ByteBuffer frame, int time, short number) {
        if (dragino) {
            frame.put(hex("7fff"))
                    .putShort((short) (10 * number))
                    .putShort((short) 326)
                    .put((byte) 0x41)
                    .putInt(time);
        } else {
            frame.put(hex("20ce")).putInt(time).putShort(number).put(hex("6500"));
        }
    }

    private ByteBuffer bytes(int length) {
        return ByteBuffer.allocate(length).order(dragino ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    @Override
    public int redundancy() {
        return 0;
    }
}
