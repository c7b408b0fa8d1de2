package org.loratwin.twin.works;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.kit.KitFormat;

/** Firmware for the {@code kit} layout, on its default ports. */
public record KitFirmware(KitDevice device) implements Firmware {
    @Override
    public List<Message> measure(byte[] measurement, int roomBytes) {
        List<Message> uplinks = new ArrayList<>();
        byte[] frame = device.measure(measurement, roomBytes);
        if (frame != null) {
            uplinks.add(new Message(KitFormat.DATA_PORT, frame));
        }
        for (byte[] repair = device.repair(roomBytes); repair != null; repair = device.repair(roomBytes)) {
            uplinks.add(new Message(KitFormat.CONTROL_PORT, repair));
        }
        return uplinks;
    }

    @Override
    public void downlink(Message message) {
        if (message.port() == KitFormat.CONTROL_PORT) {
            device.downlink(message.payload());
        }
    }

    @Override
    public int redundancy() {
        return device.redundancy();
    }
}
