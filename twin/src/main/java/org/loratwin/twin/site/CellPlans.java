package org.loratwin.twin.site;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.measurement.PayloadShape;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** What a cell's frames usually look like, and so what limits its r and each member's. Null and 0 stand for unknown. */
record CellPlans(
        FrameSettings settings,
        @Nullable Modulation modulation,
        @Nullable Region region,
        @Nullable PayloadShape shape,
        double periodMs,
        int payloadBytes) {

    /** Stands in where a source names no spreading factor. */
    private static final Modulation ASSUMED_MODULATION = Modulation.of(9);

    /** Stands in until some device has sent twice. */
    private static final double ASSUMED_PERIOD_SECONDS = 3600;

    FramePlan usual() {
        return settings.asSent(shape)
                .plan(
                        Objects.requireNonNullElse(modulation, ASSUMED_MODULATION),
                        region,
                        periodSeconds(periodMs),
                        payloadBytes);
    }

    /** Returns a member's frames and limits, where its period, modulation or payload may differ from the cell's. */
    FramePlan own(CellMember member) {
        return new CellPlans(
                        settings,
                        member.modulation() == null ? modulation : member.modulation(),
                        region,
                        member.shape() == null ? shape : member.shape(),
                        member.periodMs() > 0 ? member.periodMs() : periodMs,
                        member.payloadBytes() > 0 ? member.payloadBytes() : payloadBytes)
                .usual();
    }

    /** A measured period wavers, and a limit that an r just meets must not waver with it. */
    static double periodSeconds(double periodMs) {
        return periodMs <= 0
                ? ASSUMED_PERIOD_SECONDS
                : BigDecimal.valueOf(periodMs / 1000).round(new MathContext(3)).doubleValue();
    }
}
