package org.loratwin.twin.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.works.Firmware.Message;
import org.loratwin.twin.works.KitFirmware;

class KitVectorsTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void theDeviceSendsTheVectorsAndTheParsersReadThemBack() throws IOException {
        Deque<String> sent = new ArrayDeque<>();
        KitFirmware firmware = null;
        int size = 0;
        int uplinks = 0;
        for (String line : Files.readAllLines(SharedFiles.projectRoot().resolve("device/test/vectors.txt"))) {
            String[] words = (line + "  ").split(" ", -1);
            assertThat(sent.isEmpty()).as("%s, with %s sent", line, sent).isNotEqualTo(words[0].equals(">"));
            switch (words[0]) {
                case "sensor" -> {
                    size = Integer.parseInt(words[2]);
                    firmware = new KitFirmware(new KitDevice(
                            size,
                            Scheme.valueOf(words[1].toUpperCase(Locale.ROOT)),
                            Integer.parseInt(words[3]),
                            Integer.parseInt(words[4]),
                            Integer.parseInt(words[5])));
                }
                case "measure" ->
                    firmware.measure(HEX.parseHex(words[1]), Integer.parseInt(words[2]))
                            .forEach(up -> sent.add("> " + up.port() + " " + HEX.formatHex(up.payload())));
                case "down" -> firmware.downlink(new Message(Integer.parseInt(words[1]), HEX.parseHex(words[2])));
                case "reboot" -> firmware.device().reboot();
                case "erase" -> firmware.device().erase();
                case ">" -> {
                    assertThat(sent.remove()).isEqualTo(line);
                    assertReadBack(words[1], HEX.parseHex(words[2]), size);
                    uplinks++;
                }
                default -> assertThat(line).matches("#.*|");
            }
        }
        assertThat(uplinks).isGreaterThan(200);
    }

    private static void assertReadBack(String port, byte[] bytes, int size) {
        if (port.equals("41")) {
            assertThat(RepairFrame.read(bytes, size).bytes()).isEqualTo(bytes);
        } else if (bytes.length > size) {
            assertThat(DataFrame.read(bytes, size).bytes()).isEqualTo(bytes);
        }
    }

    @Test
    void encodesTheDownlinksOfTheManual() {
        assertThat(HEX.formatHex(KitFormat.setScheme(Scheme.CODED, 3))).isEqualTo("410103");
        assertThat(HEX.formatHex(new RepairRequest(0, BitSet.valueOf(new long[] {0b1011}), 0, 51).bytes(51)))
                .isEqualTo("430000003301e8");
        BitSet outage = new BitSet();
        outage.set(0, 400);
        assertThat(HEX.formatHex(new RepairRequest(0x1234, outage, 2, 51).bytes(51)))
                .isEqualTo("43123402330278c0");
    }

    @Test
    void aRequestAsksForTheOldestThatFitAndForNothingElse() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            BitSet wanted = new BitSet();
            for (int at = 0; at < 1500; at += 1 + random.nextInt(1 << random.nextInt(10))) {
                wanted.set(at, at + 1 + (random.nextInt(8) == 0 ? random.nextInt(500) : 0));
            }
            int room = List.of(7, 11, 51, 242).get(trial % 4);
            byte[] bytes = new RepairRequest(32_000, wanted, 1, 51).bytes(room);
            BitSet asked = RepairRequest.read(bytes).wanted();
            assertThat(asked).isEqualTo(wanted.get(0, asked.length()));
            assertThat(asked.get(0)).isTrue();
            assertThat(bytes.length).isLessThanOrEqualTo(room);
            assertThat(asked.equals(wanted) || bytes.length == Math.min(room, 51))
                    .isTrue();
        }
    }
}
