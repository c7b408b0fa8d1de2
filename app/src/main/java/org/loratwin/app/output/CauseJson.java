package org.loratwin.app.output;

import java.util.List;
import org.loratwin.twin.cause.Diagnosis;

/**
 * A cause of loss, as {@code --json} gives it.
 *
 * @param lostShare the frames that it explains, as a share of all that were sent
 * @param devices the IDs of those that it cost frames, the worst hit first
 */
public record CauseJson(
        String kind, String subject, double lostShare, String message, long lostFrames, List<String> devices) {
    public static List<CauseJson> of(Diagnosis diagnosis) {
        return diagnosis.causes().stream()
                .map(cause -> new CauseJson(
                        cause.kind().label(),
                        cause.subject(),
                        diagnosis.share(cause.frames()),
                        cause.message(),
                        Math.round(cause.frames()),
                        cause.devices().stream().map(hit -> hit.device().id()).toList()))
                .toList();
    }
}
