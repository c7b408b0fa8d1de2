package org.loratwin.app.output;

import java.util.List;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.frame.Device;

/**
 * A gateway, as {@code --json} gives it.
 *
 * @param frames the distinct frames that it heard
 * @param soleFrames those that no other gateway did
 * @param dependents the IDs of the devices that depend on it alone
 */
public record GatewayJson(String id, long frames, long soleFrames, List<String> dependents) {
    public static List<GatewayJson> of(Diagnosis diagnosis) {
        return diagnosis.gateways().stream()
                .map(gateway -> new GatewayJson(
                        gateway.id(),
                        gateway.frames(),
                        gateway.soleFrames(),
                        gateway.dependents().stream().map(Device::id).toList()))
                .toList();
    }
}
