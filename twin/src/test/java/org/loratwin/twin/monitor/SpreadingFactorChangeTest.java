package org.loratwin.twin.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.site.CellStatus;

/** Twelve devices send once a minute on SF7, until the first moves to SF9 at minute 60. */
class SpreadingFactorChangeTest {
    private static final int DEVICES = 12;
    private static final int MINUTES = 120;
    private static final int MOVE = 60;

    private final Monitor monitor = new Monitor((id, name) -> Policy.forTarget(0.01), null, Monitor.Listener.NONE);

    private void run(int devices, IntPredicate firstLoses, IntPredicate othersLose) {
        for (int minute = 0; minute < MINUTES; minute++) {
            for (int device = 0; device < devices; device++) {
                if (!(device == 0 ? firstLoses : othersLose).test(minute)) {
                    int spreadingFactor = device == 0 && minute >= MOVE ? 9 : 7;
                    monitor.acceptRealTime(new Uplink(
                            Uplinks.device("site", device),
                            Uplinks.timeMs(60.0 * minute + device),
                            minute,
                            null,
                            null,
                            1,
                            new byte[] {1},
                            Uplinks.heard(spreadingFactor),
                            null));
                }
            }
        }
    }

    private CellStatus cell(int index) {
        return monitor.cells().get(index).status();
    }

    @Test
    void theGapBeforeAChangeBelongsToTheOldSpreadingFactor() {
        run(DEVICES, minute -> minute >= MOVE - 8 && minute < MOVE, minute -> false);
        assertThat(cell(0).gaps().gapsOf(8)).isOne();
        assertThat(cell(1).gaps().lost(0)).isZero();

        monitor.endRecording();
        assertThat(monitor.cells().get(0).snapshot(true).devices().get(0).epochs().stream()
                        .mapToLong(gaps -> gaps.lost(0))
                        .sum())
                .isEqualTo(8);
    }

    @Test
    void aLongGapThatWaitsForTheOutageCheckIsCountedAfterTheDeviceHasLeft() {
        run(DEVICES, minute -> minute >= MOVE - 8 && minute < MOVE - 2, minute -> false);
        assertThat(cell(0).gaps().gapsOf(6)).isOne();
        assertThat(cell(0).outageFrames()).isZero();
    }

    @Test
    void aSharedOutageBeforeAChangeStaysAnOutage() {
        IntPredicate outage = minute -> minute >= MOVE - 20 && minute < MOVE;
        run(DEVICES, outage, outage);
        assertThat(cell(0).outageFrames()).isEqualTo(20 * DEVICES);
        assertThat(cell(0).gaps().lost(0) + cell(1).gaps().lost(0) + cell(1).outageFrames())
                .isZero();
    }

    @Test
    void aCellThatItsOnlyDeviceHasLeftStillGetsItsGaps() {
        run(1, minute -> minute >= MOVE - 8 && minute < MOVE, minute -> false);
        assertThat(cell(0).gaps().gapsOf(8)).isOne();
        assertThat(cell(0).gaps().expected()).isEqualTo(MOVE);
    }
}
