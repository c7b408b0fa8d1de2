package org.loratwin.app.output;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.warning.Warning;

/** A warning as {@code --json} and the API give it. Its names are public. */
public record WarningJson(String code, @Nullable String device, String message) {
    public static WarningJson of(Warning warning) {
        return new WarningJson(warning.code(), warning.device(), warning.message());
    }

    public static List<WarningJson> of(List<Warning> warnings) {
        return warnings.stream().map(WarningJson::of).toList();
    }
}
