package org.loratwin.twin.downlink;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.loratwin.twin.warning.Warning;

class LastDownlinkTest {
    private static final LastDownlink FIRST = LastDownlink.issued(null, 1000, 10, "02");

    private static DownlinkReport report(Long issuedMs, DownlinkFate fate, String reason) {
        return new DownlinkReport("d", issuedMs, fate, reason);
    }

    @Test
    void aCopyWaitsWhileTheFirstIsQueuedButNotForEver() {
        LastDownlink queued = FIRST.after(report(1000L, DownlinkFate.QUEUED, ""));

        assertThat(FIRST.stillQueued(10, "02", 2000)).isFalse();
        assertThat(queued.stillQueued(10, "02", 2000)).isTrue();
        assertThat(queued.stillQueued(10, "03", 2000)).isFalse();
        assertThat(queued.stillQueued(10, "02", 1000 + 86_400_000)).isFalse();
        assertThat(queued.after(report(1000L, DownlinkFate.SENT, "")).stillQueued(10, "02", 2000))
                .isFalse();
    }

    @Test
    void aLateOrForeignReportUndoesNothing() {
        LastDownlink sent = FIRST.after(report(1000L, DownlinkFate.SENT, ""));

        assertThat(sent.after(report(1000L, DownlinkFate.QUEUED, ""))).isEqualTo(sent);
        assertThat(sent.after(report(null, DownlinkFate.FAILED, "another's"))).isEqualTo(sent);
        assertThat(FIRST.after(report(500L, DownlinkFate.FAILED, "an earlier one")))
                .isEqualTo(FIRST);
    }

    @Test
    void aServerThatSaysNothingIsToldFromADeviceThatIgnores() {
        LastDownlink unanswered = FIRST;
        LastDownlink ignored = FIRST;
        for (long nowMs = 2000; nowMs <= 3000; nowMs += 1000) {
            assertThat(unanswered.warning("d")).isEmpty();
            unanswered = LastDownlink.issued(unanswered, nowMs, 10, "02");
            ignored = LastDownlink.issued(ignored.after(report(null, DownlinkFate.SENT, "")), nowMs, 10, "02");
        }

        assertThat(unanswered.warning("d").map(Warning::code)).contains("downlink-unanswered");
        assertThat(unanswered.obeyed().warning("d")).isEmpty();
        assertThat(ignored.warning("d")).isEmpty();
        assertThat(FIRST.after(report(1000L, DownlinkFate.FAILED, "EXPIRED"))
                        .warning("d")
                        .orElseThrow()
                        .message())
                .contains("EXPIRED");
    }

    @Test
    void aDownlinkExpiresBeforeItsRetryCanBeSent() {
        assertThat(LastDownlink.expiryMs(0, 600_000, 4)).isStrictlyBetween(4 * 600_000L, 5 * 600_000L);
    }
}
