package org.loratwin.benchmarks.reading;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.File;
import java.io.IOException;

/** The baseline: Jackson passes over every event of a file on one thread, and keeps nothing. */
final class Skipping {
    private Skipping() {}

    public static void main(String[] args) throws IOException {
        long events = 0;
        try (JsonParser json = new JsonFactory().createParser(new File(args[0]))) {
            for (; json.nextToken() != null; events++) {
                json.skipChildren();
            }
        }
        System.out.println("{\"received\":" + events + "}");
    }
}
