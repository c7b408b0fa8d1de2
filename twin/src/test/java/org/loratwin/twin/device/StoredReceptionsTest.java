package org.loratwin.twin.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.DeviceOutput;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;

class StoredReceptionsTest {
    private final TrackedDevice device = new TrackedDevice(TrackedDevice.State.of(Uplinks.DEVICE));
    private final DeviceOutput out = new DeviceOutput();

    private void hear(int counter, List<GatewayReception> heardBy) {
        Reception heard = new Reception(Uplinks.SF7.modulation(), null, null, null, null, heardBy.size(), heardBy);
        Uplink uplink = new Uplink(
                Uplinks.DEVICE, Uplinks.timeMs(60.0 * counter), counter, null, null, 1, new byte[1], heard, null);
        device.accept(uplink, false, Policy.forTarget(0.001), out);
    }

    private List<Frame> reported() {
        device.flush(out);
        return out.reports.stream().flatMap(report -> report.frames().stream()).toList();
    }

    @Test
    void joinsTheReceptionsOfAFramesDuplicates() {
        GatewayReception weak = new GatewayReception("weak", -110, 0);
        GatewayReception strong = new GatewayReception("strong", -80, 9);
        for (int counter = 0; counter < 100; counter++) {
            hear(counter, List.of(weak));
            hear(counter, List.of(strong));
            hear(counter, List.of(weak));
        }

        // The first frame is reported at once, so that its cell knows of the device.
        assertThat(reported().stream().skip(1)).hasSize(99).allSatisfy(frame -> {
            assertThat(frame.heardBy()).containsExactly(strong, weak);
            assertThat(frame.gateways()).isEqualTo(2);
        });
    }

    @Test
    void storesOnlyTheStrongestOfManyGatewaysWhoseIdsKeepChanging() {
        for (int counter = 0; counter < 50; counter++) {
            String prefix = counter + "-";
            hear(
                    counter,
                    IntStream.range(0, 200)
                            .mapToObj(i -> new GatewayReception(prefix + i, -80 - i / 10f, 5))
                            .toList());
        }

        assertThat(device.state().lastHeard().reception().heardBy()).hasSize(8);
        assertThat(reported()).hasSize(50).allSatisfy(frame -> {
            assertThat(frame.heardBy()).hasSize(8);
            assertThat(frame.gateways()).isEqualTo(200);
        });
    }
}
