package org.loratwin.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** A command's output as a writer that may be closed, and that then reports a full disk, which a PrintWriter hides. */
public final class StandardOutput extends Writer {
    private final PrintWriter out;

    public StandardOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) {
        out.write(text, offset, length);
    }

    @Override
    public void flush() {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        if (out.checkError()) {
            throw new IOException("standard output was closed or is full");
        }
    }
}
