package org.loratwin.twin.measurement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.DeviceOutput;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

class LayoutTest {
    private final DeviceOutput findings = new DeviceOutput();
    private final TrackedDevice device = new TrackedDevice(TrackedDevice.State.of(Uplinks.DEVICE));
    private FrameSettings frameSettings = FrameSettings.LORAWAN;

    private void use(String preset, int bytes) {
        frameSettings = frameSettings.withLayout(PayloadLayout.preset(preset, bytes, 1));
    }

    private void frame(long counter, double seconds, String hex) {
        device.accept(
                Uplinks.of(Uplinks.DEVICE, counter, seconds, HexFormat.of().parseHex(hex)),
                false,
                Policy.forTarget(0.01).withFrameSettings(frameSettings),
                findings);
    }

    private List<String> values() {
        return findings.measurements.stream()
                .map(measurement ->
                        HexFormat.of().formatHex(measurement.value()) + (measurement.recovered() ? "*" : ""))
                .toList();
    }

    @Test
    void followsTheAdeunisStatusBitForTwoProbes() {
        use("adeunis-temp", 0);
        frame(100, 0, "571000c8012c");
        frame(102, 120, "571000ca012e");
        assertThat(values()).containsExactly("00c8012c", "00ca012e");
        assertThat(device.status().redundancy()).isZero();
        assertThat(device.status().measurements().lost()).isEqualTo(1);
    }

    @Test
    void tellsAnAdeunisHardwareFaultFromATimestamp() {
        use("adeunis-temp", 0);
        frame(100, 0, "570400c800c700c6");
        assertThat(device.status().redundancy()).isEqualTo(2);
        frame(101, 60, "57048000");
        assertThat(device.status().redundancy()).isZero();
        frame(102, 120, "570400ca14a1b2c3");
        assertThat(device.status().redundancy()).isZero();
        assertThat(findings.misfits).isEmpty();
    }

    /** SF10 carries 11 bytes in US915, of which the header takes 2. */
    @ParameterizedTest
    @CsvSource({"570000c8, 3", "570400c814a1b2c3, 1", "571000c8012c, 1"})
    void plansAdeunisFramesAsTheyAreSent(String hex, int rMax) {
        use("adeunis-temp", 0);
        frame(0, 0, hex);
        assertThat(frameSettings
                        .asSent(findings.reports.get(0).shape())
                        .plan(Modulation.of(10), Region.US915, 600, 0)
                        .rMax())
                .isEqualTo(rMax);
    }

    @Test
    void recoversWhatRepeatsCoverAndCountsTheRestAsLost() {
        use("plain", 1);
        frame(0, 0, "a0");
        frame(1, 60, "a1a0");
        frame(4, 240, "a4a3");
        assertThat(values()).containsExactly("a0", "a1", "a3*", "a4");
        assertThat(findings.measurements.get(2).timeMs()).isEqualTo(Uplinks.timeMs(180));
        assertThat(device.status().measurements()).isEqualTo(new MeasurementCounts(4, 1, 1, 0, 0));
        assertThat(device.status().strip()).isEqualTo("SRLrR");
        assertThat(device.status().redundancy()).isEqualTo(1);
    }

    @Test
    void noticesALostMacOnlyFrameOfARegularDeviceByItsRepeats() {
        use("plain", 1);
        for (int i = 1; i <= 8; i++) {
            frame(i, 60 * i, "a" + i + "a" + (i - 1));
        }
        frame(10, 540, "a9a8");
        assertThat(values()).endsWith("a7", "a8", "a9").doesNotHaveDuplicates();
        assertThat(device.status().measurements().lost()).isZero();
    }

    @Test
    void takesAnOpaquePayloadWhole() {
        frame(0, 0, "010203");
        frame(2, 120, "0405");
        assertThat(values()).containsExactly("010203", "0405");
        assertThat(device.status().measurements().lost()).isEqualTo(1);
    }

    @Test
    void countsAndReportsAFrameThatDoesNotFit() {
        use("plain", 2);
        frame(0, 0, "010203");
        assertThat(device.status().counts().received()).isEqualTo(1);
        assertThat(device.status().measurements().misfits()).isEqualTo(1);
        assertThat(findings.misfits).singleElement().asString().contains("3 bytes", "plain");
    }

    @Test
    void readsAdeunisFramesWithoutTheirZeroFillTimestampsAndOtherFrames() {
        use("adeunis-comfort", 0);
        frame(0, 0, "4c20" + "00f532" + "000000" + "000000");
        frame(1, 5, "3040");
        frame(3, 1200, "4c64" + "00f734" + "00f633" + "00f532" + "0e0d2c11");
        assertThat(values()).containsExactly("00f532", "00f633*", "00f734");
        assertThat(device.status().redundancy()).isEqualTo(2);
        assertThat(findings.misfits).isEmpty();
    }
}
