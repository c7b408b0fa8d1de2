package org.loratwin.app.config;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.loratwin.app.cli.DwellTime;
import org.loratwin.twin.control.DecisionThrottle;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;

/** Each site's policy: the keys under its ID or name, over those at the top of the file, over the defaults. */
final class SitePolicies implements Policies {
    static final List<String> KEYS = List.of(
            "target",
            "threshold",
            "region",
            "layout",
            "fields",
            "measurement-bytes",
            "new-per-frame",
            "redundancy",
            "overhead",
            "memory",
            "max-delay",
            "duty-cycle",
            "dwell-time",
            "current",
            "voltage",
            "scope",
            "calm",
            "acting",
            "repair");

    private static final int MAX_BYTES = 255;

    private final YamlMapping top;
    private final boolean canSend;
    private final Map<String, PayloadLayout> layouts = new LinkedHashMap<>();
    private final Map<String, Policy> bySite = new HashMap<>();
    private final Policy usual;

    /** {@code canSend} tells whether any source takes downlinks. */
    SitePolicies(YamlMapping top, boolean canSend) {
        this.top = top;
        this.canSend = canSend;
        top.section("layouts").entries().forEach((name, keys) -> layouts.put(name, Layouts.of(name, keys.section())));
        top.section("sites")
                .entries()
                .forEach((site, keys) -> bySite.put(site, policy(keys.section().allow(KEYS))));
        usual = policy(top);
    }

    @Override
    public Policy of(String siteId, String siteName) {
        Policy byId = bySite.get(siteId);
        return byId != null ? byId : bySite.getOrDefault(siteName, usual);
    }

    private Optional<YamlValue> get(YamlMapping site, String key) {
        return site.get(key).or(() -> top.get(key));
    }

    private Optional<YamlValue> get(YamlMapping site, String section, String key) {
        return site.section(section).get(key).or(() -> top.section(section).get(key));
    }

    private Policy policy(YamlMapping site) {
        double target = get(site, "target")
                .map(value -> value.number(p -> p > 0 && p < 1, "above 0 and below 1"))
                .orElse(Policy.DEFAULT_TARGET);
        // A threshold belongs to the target beside it.
        double threshold = (site.get("target").isPresent() ? site.get("threshold") : get(site, "threshold"))
                .map(value -> value.number(p -> p >= target && p < 1, "of at least the target and below 1"))
                .orElse(Policy.defaultThreshold(target));
        FrameSettings frameSettings = frameSettings(site);
        return new Policy(
                target,
                threshold,
                frameSettings,
                throttle(site),
                downlinkPolicy(site, frameSettings.layout()),
                get(site, "scope").map(value -> value.choice(Scope.class)).orElse(Scope.DEVICE));
    }

    private FrameSettings frameSettings(YamlMapping site) {
        FrameSettings usual = FrameSettings.LORAWAN;
        Integer measurementBytes = get(site, "measurement-bytes")
                .map(value -> value.integer(1, MAX_BYTES))
                .orElse(null);
        int newPerFrame = get(site, "new-per-frame")
                .map(value -> value.integer(1, MAX_BYTES))
                .orElse(1);
        // Fields belong to the layout beside them.
        Optional<YamlValue> fields = site.get("layout").isPresent() ? site.get("fields") : get(site, "fields");
        int presetBytes = Objects.requireNonNullElse(
                measurementBytes, fields.map(FieldKeys::bytes).orElse(1));
        PayloadLayout layout = get(site, "layout")
                .map(name -> layout(name, presetBytes, newPerFrame))
                .orElse(usual.layout());
        Optional<YamlValue> bareKit = get(site, "layout")
                .filter(name -> name.text().equalsIgnoreCase("kit") && !layouts.containsKey(name.text()));
        if (bareKit.isPresent() && measurementBytes == null && fields.isEmpty()) {
            throw bareKit.get().error("is kit, which needs measurement-bytes or fields beside it");
        }
        return new FrameSettings(
                fields.map(list -> FieldKeys.addTo(layout, list)).orElse(layout),
                get(site, "region").map(value -> value.choice(Region.class)).orElse(null),
                get(site, "redundancy")
                        .map(value -> value.integer(0, MAX_BYTES))
                        .orElse(usual.declaredRedundancy()),
                measurementBytes,
                get(site, "overhead").map(value -> value.integer(0, MAX_BYTES)).orElse(usual.overheadBytes()),
                get(site, "memory").map(value -> value.integer(0, MAX_BYTES)).orElse(usual.memory()),
                get(site, "max-delay")
                        .map(value -> value.duration().toMillis() / 1000.0)
                        .orElse(usual.maxDelaySeconds()),
                get(site, "duty-cycle")
                        .map(value -> value.number(share -> share > 0 && share <= 1, "above 0 and at most 1"))
                        .orElse(null),
                new Transmitter(
                        get(site, "current")
                                .map(value -> value.number(current -> current > 0, "above 0"))
                                .orElse(usual.transmitter().currentMa()),
                        get(site, "voltage")
                                .map(value -> value.number(voltage -> voltage > 0, "above 0"))
                                .orElse(usual.transmitter().voltageV())),
                get(site, "dwell-time").map(SitePolicies::dwellMs).orElse(null));
    }

    private static double dwellMs(YamlValue value) {
        Double limitMs = DwellTime.limitMs(value.text());
        if (limitMs == null) {
            throw value.mustBe(DwellTime.ALLOWED);
        }
        return limitMs;
    }

    private PayloadLayout layout(YamlValue name, int measurementBytes, int newPerFrame) {
        PayloadLayout known = layouts.getOrDefault(
                name.text(), PayloadLayout.preset(name.text().toLowerCase(Locale.ROOT), measurementBytes, newPerFrame));
        if (known != null) {
            return known;
        }
        if (Files.isRegularFile(name.location())) {
            return Layouts.read(name.location());
        }
        throw name.error("names no preset, file or entry of layouts; " + Layouts.advice(name.text(), layouts.keySet()));
    }

    private DecisionThrottle throttle(YamlMapping site) {
        site.section("calm").allow("min-frames", "min-frames-per-device", "cool-down");
        return new DecisionThrottle(
                get(site, "calm", "min-frames")
                        .map(value -> value.integer(1, 100_000_000))
                        .orElse(DecisionThrottle.DEFAULT.minFrames()),
                get(site, "calm", "min-frames-per-device")
                        .map(value -> value.integer(1, 100_000))
                        .orElse(DecisionThrottle.DEFAULT.minFramesPerDevice()),
                get(site, "calm", "cool-down").map(YamlValue::duration).orElse(DecisionThrottle.DEFAULT.coolDown()));
    }

    private DownlinkPolicy downlinkPolicy(YamlMapping site, PayloadLayout layout) {
        site.section("acting").allow("enabled", "daily-budget", "max-attempts", "retry-after-frames", "max-age");
        Optional<YamlValue> enabled = get(site, "acting", "enabled").filter(YamlValue::flag);
        if (enabled.isPresent() && !canSend) {
            throw enabled.get().error("needs an mqtt source to send the downlinks");
        }
        // At the top it may be meant for the sites alone, of which those with such a layout obey it.
        boolean meantHere = site == top
                ? bySite.values().stream()
                        .noneMatch(policy -> policy.downlinkPolicy().enabled())
                : site.section("acting").get("enabled").isPresent();
        boolean takesDownlinks = layout.downlink() != null || layout.datalog() != null;
        if (enabled.isPresent() && !takesDownlinks && meantHere) {
            throw enabled.get().error("needs a layout with a downlink, and '" + layout.name() + "' has none");
        }
        return new DownlinkPolicy(
                enabled.isPresent() && takesDownlinks,
                get(site, "acting", "daily-budget")
                        .map(value -> value.integer(1, 100))
                        .orElse(DownlinkPolicy.OFF.dailyBudget()),
                get(site, "acting", "max-attempts")
                        .map(value -> value.integer(1, 1000))
                        .orElse(DownlinkPolicy.OFF.maxAttempts()),
                get(site, "acting", "retry-after-frames")
                        .map(value -> value.integer(1, 1000))
                        .orElse(DownlinkPolicy.OFF.retryAfterFrames()),
                get(site, "acting", "max-age").map(YamlValue::duration).orElse(DownlinkPolicy.OFF.maxAge()),
                repairPolicy(site, layout, enabled.isPresent()));
    }

    private RepairPolicy repairPolicy(YamlMapping site, PayloadLayout layout, boolean acting) {
        site.section("repair").allow("enabled", "log", "daily-airtime");
        Optional<YamlValue> enabled = get(site, "repair", "enabled").filter(YamlValue::flag);
        boolean keepsLog = layout.kit() || layout.datalog() != null;
        boolean meantHere = site == top
                ? bySite.values().stream()
                        .noneMatch(policy -> policy.downlinkPolicy().repair().enabled())
                : site.section("repair").get("enabled").isPresent();
        if (enabled.isPresent() && meantHere && !keepsLog) {
            throw enabled.get()
                    .error(
                            "needs a layout whose devices keep a log, such as kit, dragino-lht65n or milesight-em300-th; '"
                                    + layout.name() + "' is none");
        }
        if (enabled.isPresent() && meantHere && !acting) {
            throw enabled.get().error("needs acting to be enabled, as its requests are downlinks");
        }
        return new RepairPolicy(
                enabled.isPresent() && keepsLog && acting,
                get(site, "repair", "log")
                        .map(value -> value.integer(1, KitFormat.MAX_LOG))
                        .orElse(RepairPolicy.OFF.log()),
                get(site, "repair", "daily-airtime").map(YamlValue::duration).orElse(null));
    }
}
