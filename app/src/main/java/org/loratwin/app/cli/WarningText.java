package org.loratwin.app.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.warning.Warning;

/** Warnings on a terminal. A whole network can share a cause, so only the first few of each kind are spelled out. */
public final class WarningText {
    private static final int SHOWN_PER_CODE = 3;

    private WarningText() {}

    public static void print(PrintWriter err, List<Warning> warnings) {
        warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()))
                .forEach((code, alike) -> {
                    alike.stream().limit(SHOWN_PER_CODE).forEach(warning -> print(err, code, text(warning)));
                    if (alike.size() > SHOWN_PER_CODE) {
                        String others = NumberText.count(alike.size() - SHOWN_PER_CODE, "more device");
                        print(err, code, "likewise for " + others + "; --json lists all.");
                    }
                });
        err.flush();
    }

    private static String text(Warning warning) {
        return (warning.device() == null ? "" : warning.device() + ": ") + warning.message();
    }

    private static void print(PrintWriter err, String code, String text) {
        err.println(TerminalText.printable("loratwin: warning (" + code + "): " + text));
    }
}
