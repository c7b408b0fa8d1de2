package org.loratwin.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the script that completes commands and flags in bash. The build runs it, with the script's path. */
public final class BashCompletion {
    private BashCompletion() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("loratwin", Loratwin.parser()));
    }
}
