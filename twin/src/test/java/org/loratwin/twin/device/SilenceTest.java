package org.loratwin.twin.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.DeviceOutput;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;

/** When a device is called silent. */
class SilenceTest {
    private final TrackedDevice device = new TrackedDevice(TrackedDevice.State.of(Uplinks.DEVICE));
    private long counter;
    private double seconds;

    private boolean silentAfter(double pause) {
        return device.status().silent(Uplinks.timeMs(seconds + pause));
    }

    /** Sends frames after that pause each, and returns before how many of them the device was called silent. */
    private int send(int frames, double pause) {
        int silences = 0;
        for (int i = 0; i < frames; i++) {
            silences += silentAfter(pause) ? 1 : 0;
            seconds += pause;
            device.accept(Uplinks.of(counter++, seconds), true, Policy.forTarget(0.01), new DeviceOutput());
        }
        return silences;
    }

    @Test
    void aLengthenedPeriodIsKnownFromItsFirstFrameOn() {
        send(100, 60);

        assertThat(send(1, 21_600)).isEqualTo(1);
        assertThat(send(5, 21_600)).isZero();
        assertThat(device.status().periodMs()).isEqualTo(21_600_000);
        assertThat(silentAfter(11 * 21_600)).isTrue();
    }

    @Test
    void aDeviceThatSendsOnEventsMayKeepQuietAsLongAsItHasBefore() {
        Random random = new Random(1);
        int silences = 0;
        for (int day = 0; day < 30; day++) {
            for (int event = 0; event < 40; event++) {
                int calledSilent =
                        send(1, event == 0 ? 40_000 + 20_000 * random.nextDouble() : 5 + 300 * random.nextDouble());
                silences += day > 1 ? calledSilent : 0;
            }
        }

        assertThat(silences).isZero();
        assertThat(silentAfter(7 * 86_400)).isTrue();
    }

    @Test
    void onePowerCutDoesNotExcuseARegularDevice() {
        send(100, 60);
        send(1, 3 * 86_400);
        send(100, 60);

        assertThat(silentAfter(11 * 60)).isTrue();
    }
}
