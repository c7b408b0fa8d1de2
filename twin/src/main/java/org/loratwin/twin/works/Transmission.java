package org.loratwin.twin.works;

import java.util.Arrays;
import java.util.Random;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** An uplink on the air. Times count from the works' start. */
final class Transmission {

    final Firmware.Message message;
    final Modulation modulation;
    final int channel;
    final double startMs;
    final double endMs;
    final boolean blocked;
    final double[] powerDbm;

    /** The strongest frame that overlapped it, at each gateway. */
    final double[] interferenceDbm;

    /** Decides whether a fault that takes only some frames takes this one. */
    final double faultDraw;

    Transmission(
            Firmware.Message message,
            int spreadingFactor,
            int channels,
            double startMs,
            SensorLinks links,
            Random random) {
        this.message = message;
        this.startMs = startMs;
        modulation = Modulation.of(spreadingFactor);
        channel = random.nextInt(channels);
        endMs = startMs + modulation.airtimeMs(Region.LORAWAN_OVERHEAD_BYTES + message.payload().length);
        blocked = links.blocked();
        powerDbm = links.drawPowersDbm(random);
        interferenceDbm = new double[powerDbm.length];
        Arrays.fill(interferenceDbm, Double.NEGATIVE_INFINITY);
        faultDraw = random.nextDouble();
    }

    void overlappedBy(Transmission other) {
        if (!other.blocked && other.channel == channel && other.modulation.equals(modulation)) {
            Arrays.setAll(interferenceDbm, gateway -> Math.max(interferenceDbm[gateway], other.powerDbm[gateway]));
        }
    }
}
