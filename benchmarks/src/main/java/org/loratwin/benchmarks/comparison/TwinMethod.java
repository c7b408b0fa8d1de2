package org.loratwin.benchmarks.comparison;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.demo.PaperScenario;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;

/** Our controller with its defaults and acting on, on sensors that are installed at r = 0. */
final class TwinMethod implements RedundancyMethod, Monitor.Listener {
    private final Monitor monitor;
    private final Queue<Setting> downlinks = new ArrayDeque<>();

    TwinMethod(Scenario scenario, Scope scope) {
        DownlinkPolicy usual = DownlinkPolicy.OFF;
        Policy policy = Policy.forTarget(scenario.target())
                .withScope(scope)
                .withFrameSettings(PaperScenario.frameSettings(scenario.design().plan()))
                .withDownlinkPolicy(new DownlinkPolicy(
                        true, usual.dailyBudget(), usual.maxAttempts(), usual.retryAfterFrames(), usual.maxAge()));
        monitor = new Monitor((id, name) -> policy, Twin.recentOnly(), this);
    }

    List<Decision> decisions() {
        return monitor.decisions();
    }

    @Override
    public int initialRedundancy() {
        return 0;
    }

    @Override
    public @Nullable Setting answer(Uplink uplink, Setting confirmed) {
        monitor.acceptRealTime(uplink);
        return downlinks.poll();
    }

    @Override
    public void downlink(Downlink downlink) {
        downlinks.add(new Setting(downlink.redundancy(), 1));
    }
}
