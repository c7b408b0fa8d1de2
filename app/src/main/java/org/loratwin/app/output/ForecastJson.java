package org.loratwin.app.output;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.forecast.LinkForecast;

/** What one r would lose of a device's next 500 frames, outages aside, with the 90 % interval. */
public record ForecastJson(int r, double mlr, double mlrLow, double mlrHigh) {
    public static List<ForecastJson> of(DeviceStatus device) {
        List<Rate> rates = Objects.requireNonNullElse(device.forecast(), LinkForecast.EMPTY)
                .rates();
        return IntStream.range(0, rates.size())
                .mapToObj(r -> new ForecastJson(
                        r,
                        rates.get(r).value(),
                        rates.get(r).low(),
                        rates.get(r).high()))
                .toList();
    }
}
