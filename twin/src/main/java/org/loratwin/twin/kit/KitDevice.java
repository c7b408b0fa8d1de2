package org.loratwin.twin.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.kit.RepairFrame.LogEntry;

/** The C library's twin for simulations: it sends the same bytes, as device/test/vectors.txt holds both to. */
public final class KitDevice {
    private static final int FASTEST_FRAMES_PER_PERIOD = 2;
    private static final RepairRequest NO_REQUEST = new RepairRequest(0, new BitSet(), 0, 0);

    private final int size;
    private final byte[] @Nullable [] log;
    private int seed;
    private Scheme scheme;
    private int redundancy;
    private int jitterSeconds;
    private long nextNumber;
    private int age;
    private RepairRequest request = NO_REQUEST;
    private long firstRequested;
    private int periodsToWait;
    private int framesDue;

    /** Starts with a blank log of that many measurements, at least a window's. */
    public KitDevice(int measurementBytes, Scheme scheme, int redundancy, int logSlots, int seed) {
        this.size = measurementBytes;
        this.scheme = scheme;
        this.redundancy = redundancy;
        this.log = new byte[Math.max(logSlots, KitFormat.WINDOW)][];
        this.seed = seed;
        nextNumber = KitFormat.sequence(KitFormat.mix(seed));
    }

    public Scheme scheme() {
        return scheme;
    }

    public int redundancy() {
        return redundancy;
    }

    public int jitterSeconds() {
        return jitterSeconds;
    }

    /** Forgets all but the log and the setting. */
    public void reboot() {
        seed++;
        age = 0;
        request = NO_REQUEST;
    }

    /** Reboots with a blank log. */
    public void erase() {
        reboot();
        Arrays.fill(log, null);
        nextNumber = KitFormat.sequence(KitFormat.mix(seed));
    }

    /** Logs a period's measurement, and returns its frame for the data port; null if not even the measurement fits. */
    public byte @Nullable [] measure(byte[] value, int roomBytes) {
        int fitting = Math.floorDiv(roomBytes - KitFormat.HEADER_BYTES, size) - 1;
        boolean bare = fitting < 0 && roomBytes >= size;
        byte[] frame = fitting >= 0 ? frame(value, Math.min(fitting, redundancy)) : bare ? value : null;
        log[slot(nextNumber++)] = bare ? null : value;
        age = bare ? 0 : Math.min(age + 1, KitFormat.MAX_AGE);
        if (periodsToWait > 1) {
            periodsToWait--;
        } else {
            framesDue = request.pace() == 0 ? FASTEST_FRAMES_PER_PERIOD : 1;
        }
        return frame;
    }

    private byte[] frame(byte[] value, int rows) {
        int sequence = KitFormat.sequence(nextNumber);
        List<byte[]> parts = new ArrayList<>(rows);
        for (int row = 0; row < rows; row++) {
            byte[] part = new byte[size];
            boolean coded = scheme == Scheme.CODED;
            for (int back = coded ? 1 : row + 1; back <= Math.min(age, coded ? KitFormat.WINDOW : row + 1); back++) {
                byte[] earlier = logged(nextNumber - back);
                if (earlier != null) {
                    Gf256.addMultiple(part, coded ? KitFormat.coefficient(sequence, row, back) : 1, earlier, 0);
                }
            }
            parts.add(part);
        }
        return new DataFrame(value, sequence, age, scheme, parts).bytes();
    }

    /** Returns the next frame for the control port; null if no more is due in this period. */
    public byte @Nullable [] repair(int roomBytes) {
        BitSet wanted = request.wanted();
        List<LogEntry> entries = new ArrayList<>();
        byte[] frame = null;
        while (framesDue > 0 && !wanted.isEmpty()) {
            int offset = wanted.nextSetBit(0);
            long number = firstRequested + offset;
            entries.add(new LogEntry(KitFormat.sequence(number), logged(number)));
            byte[] longer = new RepairFrame(entries).bytes();
            if (longer.length > Math.min(roomBytes, request.maxFrameBytes())) {
                break;
            }
            frame = longer;
            wanted.clear(offset);
        }
        if (frame != null) {
            framesDue--;
            periodsToWait = request.pace();
        }
        return frame;
    }

    /** Takes a downlink from the control port. One that is cut, unknown or out of range changes nothing. */
    public void downlink(byte[] bytes) {
        RepairRequest asked = RepairRequest.read(bytes);
        if (asked != null && asked.maxFrameBytes() >= KitFormat.HEADER_BYTES + size) {
            request = asked;
            firstRequested = nextNumber - 1 - KitFormat.sequence(nextNumber - 1 - asked.firstSequence());
            periodsToWait = 0;
            framesDue = 0;
        } else if (bytes.length == 3) {
            set(bytes[0], bytes[1] & 0xFF, bytes[2] & 0xFF);
        }
    }

    private void set(byte command, int first, int second) {
        if (command == KitFormat.SET_JITTER) {
            jitterSeconds = first << 8 | second;
        } else if (command == KitFormat.SET_SCHEME && first <= 1 && second <= KitFormat.MAX_REDUNDANCY) {
            scheme = first == 1 ? Scheme.CODED : Scheme.REPEAT;
            redundancy = second;
        }
    }

    private byte @Nullable [] logged(long number) {
        return number < nextNumber && number >= nextNumber - log.length ? log[slot(number)] : null;
    }

    private int slot(long number) {
        return Math.floorMod(number, log.length);
    }
}
